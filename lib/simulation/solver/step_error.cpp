// What error a step may have. It is a share of each state's own size, however small. But where a
// drift is a difference of large terms, no step can be better than their rounding errors, and the
// solver would shorten its steps in vain. So those are measured, and count as no error.
#include <algorithm>
#include <cmath>
#include <limits>

#include "simulation/solver/step.hpp"

namespace reprove::simulation {
namespace {

constexpr double rounding_unit = std::numeric_limits<double>::epsilon();

// A polynomial through noisy values has a slope that is noisier by the square of its degree.
constexpr double noise_gain = (stages + 1) * (stages + 1);

// The method's weights are rounded, so its clock runs fast or slow by less than this, in every run.
constexpr double weights_error = 4 * rounding_unit;

// Away from both ends of the step, either of which may be a singular point.
constexpr std::size_t inner_node = stages / 2 + 1;

double radius_of(const Range& range) {
  return std::isfinite(range.width()) ? range.width() / 2 : 0;
}

}  // namespace

// Bounds the equations where each state and delayed value is off by its radius and its rounding.
void Step::bound_around(std::size_t node, std::span<const double> radii) {
  for (std::size_t i = 0; i < n_ + m_; ++i) {
    const double value =
        i < n_ ? start_[i] + rises_[i][node] : lookups_[i - n_][node](quantities_[i - n_]);
    equations_.input_range(i) =
        Range::around(value, rounding_unit * std::abs(value) + (radii.empty() ? 0 : radii[i]));
  }
  const double time = span_.start + radau_nodes()[node] * span_.length;
  equations_.input_range(n_ + m_) = Range::around(time, rounding_unit * std::abs(time));
  equations_.bound(rounding_unit);
}

void Step::measure_noise() {
  bound_around(inner_node, {});
  for (std::size_t k = 0; k < margin_noise_.size(); ++k) {
    margin_noise_[k] = 2 * radius_of(equations_.margin_range(k));
  }
  for (std::size_t i = 0; i < n_; ++i) {
    drift_noise_[i] = radius_of(equations_.output_range(m_ + i));
  }
  for (std::size_t i = 0; i < n_; ++i) {
    floors_[i] = noise_gain * newton_.greatest_effect(i, drift_noise_) + least_state;
  }
  if (m_ == 0) {
    return;
  }

  // A delayed value is as blurred as its quantity, and as the steps and the times of the past.
  std::vector<double> radii(n_ + m_);
  std::copy_n(floors_.begin(), n_, radii.begin());
  bound_around(inner_node, radii);
  std::ranges::fill(radii, 0);
  for (std::size_t k = 0; k < m_; ++k) {
    floors_[n_ + k] = stages * radius_of(equations_.output_range(k)) + least_state;
    const Nodal delayed = input_values(n_ + k);
    const auto [least, greatest] = std::ranges::minmax(delayed);
    const double blur = span_.grain + rounding_unit * memories_[k]->longest();
    radii[n_ + k] = floors_[n_ + k] + tolerance_ * greatest_size(delayed) +
                    (greatest - least) * blur / span_.length;
  }
  bound_around(inner_node, radii);
  for (std::size_t i = 0; i < n_; ++i) {
    defects_[i] = radius_of(equations_.output_range(m_ + i));
  }
  for (std::size_t i = 0; i < n_; ++i) {
    floors_[i] += newton_.greatest_effect(i, defects_);
  }
}

double Step::allowed(std::size_t i) const {
  const double share = forgives_zeros_ && start_[i] == 0 ? 1 : tolerance_;
  return share * greatest_size(input_values(i)) + floors_[i];
}

double Step::error_of_defects() const {
  double error = 0;
  for (std::size_t i = 0; i < n_; ++i) {
    if (!std::isfinite(defects_[i])) {
      return std::numeric_limits<double>::quiet_NaN();
    }
    const double share = std::abs(newton_.effect(i, defects_)) / allowed(i);
    if (std::isnan(share)) {
      return std::numeric_limits<double>::infinity();
    }
    error = std::max(error, share);
  }
  return error;
}

// The disturbances join the rise first, since the state itself would round them away.
std::vector<double> Step::disturbed_state_at(double theta, std::span<const double> factors,
                                             int lean) const {
  std::vector<double> errors(n_);
  for (std::size_t i = 0; i < n_; ++i) {
    errors[i] = theta * factors[i] * drift_noise_[i] / defect_weight;
  }
  const Nodal weights = value_weights(theta);
  std::vector<double> state = start_;
  for (std::size_t i = 0; i < n_; ++i) {
    state[i] += dot(weights, rises_[i]) * (1 + lean * weights_error) + newton_.effect(i, errors);
  }
  return state;
}

}  // namespace reprove::simulation
