#include "simulation/solver/step.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace reprove::simulation {
namespace {

using Branches = Formulas::Branches;

constexpr int most_iterations = 12;
// Newton's method stops when its own error is this share of what the step may have.
constexpr double newton_share = 0.01;
// A polynomial is no guide further than this many of its own lengths.
constexpr double longest_extrapolation = 6;
// A step follows exp(λt) to a few digits while |λ| times its length is below this.
constexpr double resolved_phase = stages / 2.0;
// From so many states on, the large matrix costs more than the iterations that it saves.
constexpr std::size_t many_states = 6;

}  // namespace

Step::Step(Equations equations, std::optional<Formulas> slopes, std::vector<Memory*> memories,
           double tolerance)
    : equations_(std::move(equations)),
      slope_formulas_(std::move(slopes)),
      memories_(std::move(memories)),
      tolerance_(tolerance),
      n_(equations_.states),
      m_(equations_.delays),
      start_drift_(n_),
      slopes_(m_ + n_),
      rises_(n_),
      quantities_(m_),
      lookups_(m_),
      drift_noise_(n_),
      margin_noise_(equations_.switches()),
      floors_(n_ + m_),
      residuals_(n_),
      sizes_(n_),
      defects_(n_) {}

void Step::begin(double length) {
  span_.length = length;
  for (std::size_t k = 0; k < m_; ++k) {
    memories_[k]->begin(span_);
    for (std::size_t node = 0; node <= stages && n_ > 0; ++node) {
      lookups_[k][node] = memories_[k]->at(radau_nodes()[node]);
    }
  }
}

bool Step::start(const std::vector<double>& state, double time, double grain) {
  start_ = state;
  span_ = {time, span_.length > 0 ? span_.length : grain, grain};
  std::ranges::copy(state, &equations_.state(0));
  equations_.time() = time;
  equations_.run_first(m_, Branches::chosen);
  bool has_value = true;
  for (std::size_t k = 0; k < m_; ++k) {
    quantities_[k].fill(equations_.quantity(k));
    has_value = has_value && std::isfinite(equations_.quantity(k));
    memories_[k]->begin(span_);
    equations_.delayed(k) = n_ > 0 ? memories_[k]->at(0)(quantities_[k]) : 0;
  }
  equations_.run(Branches::chosen);
  for (std::size_t i = 0; i < n_; ++i) {
    start_drift_[i] = equations_.drift(i);
    has_value = has_value && std::isfinite(start_drift_[i]);
  }
  if (slope_formulas_) {
    std::copy_n(&equations_.input(0), n_ + m_ + 1, &slope_formulas_->input(0));
    slope_formulas_->run(Branches::chosen);
    has_finite_slopes_ = true;
    for (std::size_t cell = 0; cell < slopes_.cells.size(); ++cell) {
      const double slope = slope_formulas_->output(cell);
      has_finite_slopes_ = has_finite_slopes_ && std::isfinite(slope);
      slopes_.cells[cell] = std::isfinite(slope) ? slope : 0;
    }
  }
  return has_value;
}

double Step::pace() const {
  double greatest = 0;
  for (std::size_t i = 0; i < n_; ++i) {
    double sum = 0;
    for (std::size_t j = 0; j < n_ + m_; ++j) {
      sum += std::abs(slopes_(m_ + i, j));
    }
    greatest = std::max(greatest, sum);
  }
  return greatest;
}

double Step::resolving_growth(double length, double time) const {
  if (length * pace() <= resolved_phase) {
    return length;
  }
  // A delay h unsettles x′ = −p x(t − h) from ph = π/2 on, with a period of 2h or more.
  for (const Memory* memory : memories_) {
    length = memory->longest() * pace() > 1 ? std::min(length, memory->longest()) : length;
  }
  Dense<double> jacobian(n_);
  for (std::size_t cell = 0; cell < n_ * n_; ++cell) {
    jacobian.cells[cell] = slopes_(m_ + cell / n_, cell % n_);
  }
  return std::min(length, resolved_phase / fastest_growing_mode(jacobian, 1 / time));
}

// From the last polynomial that was solved for, be it the step before or a longer try at this one.
void Step::predict(double length, bool follows_on) {
  const bool is_retry = solved_.start == span_.start;
  if (!is_solved_ || !(is_retry || follows_on) || length > longest_extrapolation * solved_.length) {
    std::ranges::fill(rises_, Nodal{});
    return;
  }
  residuals_ = rises_;
  for (std::size_t node = 1; node <= stages; ++node) {
    const Nodal weights =
        value_weights((is_retry ? 0 : 1) + radau_nodes()[node] * length / solved_.length);
    for (std::size_t i = 0; i < n_; ++i) {
      rises_[i][node] = dot(weights, residuals_[i]) - (is_retry ? 0 : residuals_[i].back());
    }
  }
}

// A state at zero takes its size from those that drive it, through any number of others.
void Step::estimate_sizes() {
  const double h = span_.length;
  for (std::size_t i = 0; i < n_; ++i) {
    sizes_[i] = std::max(std::abs(start_[i]), h * std::abs(start_drift_[i]));
  }
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (std::size_t i = 0; i < n_; ++i) {
      if (sizes_[i] == 0) {
        for (std::size_t j = 0; j < n_; ++j) {
          sizes_[i] = std::max(sizes_[i], h * std::abs(slopes_(m_ + i, j)) * sizes_[j]);
        }
        has_grown = has_grown || sizes_[i] > 0;
      }
    }
  }
  for (double& size : sizes_) {
    size = std::max(size, least_state);
  }
}

void Step::load_node(std::size_t node) {
  for (std::size_t i = 0; i < n_; ++i) {
    equations_.state(i) = start_[i] + rises_[i][node];
  }
  equations_.time() = span_.start + radau_nodes()[node] * span_.length;
}

void Step::find_quantities() {
  for (std::size_t node = 1; node <= stages && m_ > 0; ++node) {
    load_node(node);
    equations_.run_first(m_);
    for (std::size_t k = 0; k < m_; ++k) {
      quantities_[k][node] = equations_.quantity(k);
    }
  }
}

bool Step::find_residuals() {
  bool is_finite = true;
  for (std::size_t node = 1; node <= stages && n_ > 0; ++node) {
    load_node(node);
    for (std::size_t k = 0; k < m_; ++k) {
      equations_.delayed(k) = lookups_[k][node](quantities_[k]);
    }
    equations_.run();
    const Nodal& slope = slope_weights_at_node(node);
    for (std::size_t i = 0; i < n_; ++i) {
      residuals_[i][node] = span_.length * equations_.drift(i) - dot(slope, rises_[i]);
      is_finite = is_finite && std::isfinite(residuals_[i][node]);
    }
  }
  return is_finite;
}

// Newton's method with the slopes of the start. Its rate of convergence needs two iterations.
bool Step::iterate(bool is_stiff) {
  newton_.prepare(slopes_, lookups_, span_.length, sizes_, is_stiff);
  find_quantities();
  double previous = 0;
  for (int iteration = 0; iteration < most_iterations && find_residuals(); ++iteration) {
    newton_.correct(residuals_);
    for (std::size_t i = 0; i < n_; ++i) {
      residuals_[i][0] = 0;
      add_multiple(rises_[i], 1, residuals_[i]);
    }
    find_quantities();
    if (iteration == 0) {
      measure_noise();
    }
    double change = 0;
    for (std::size_t i = 0; i < n_; ++i) {
      change = std::max(change, greatest_size(residuals_[i]) / allowed(i));
    }
    const double rate = change / std::exchange(previous, change);
    // Corrections that are small and no longer shrink are rounding errors.
    if (iteration > 0 && (rate < 0.5 ? 2 * rate * change <= newton_share : change <= 0.25)) {
      return true;
    }
    if (iteration > 1 && rate >= 1 && !forgives_zeros_) {
      return false;
    }
  }
  return false;
}

std::optional<double> Step::attempt(double length, bool follows_on) {
  predict(length, follows_on);
  begin(length);
  estimate_sizes();
  const bool is_stiff = n_ < many_states || length * pace() > resolved_phase;
  is_solved_ = iterate(is_stiff);
  if (!is_solved_ && !is_stiff) {
    std::ranges::fill(rises_, Nodal{});
    is_solved_ = iterate(true);
  }
  solved_ = span_;
  if (!is_solved_) {
    return std::nullopt;
  }
  // The defect is greatest at the start. But in a stiff equation only a point between the stages
  // shows how far the polynomial is from the solution there.
  for (std::size_t i = 0; i < n_; ++i) {
    defects_[i] = start_drift_[i] - dot(slope_weights_at_node(0), rises_[i]) / length;
  }
  const double at_start = error_of_defects();
  double error = probe((radau_nodes()[stages / 2] + radau_nodes()[stages / 2 + 1]) / 2);
  if (std::isnan(error + at_start)) {
    return std::nullopt;
  }
  for (std::size_t k = 0; k < m_; ++k) {
    error = std::max(error, memories_[k]->error(quantities_[k], tolerance_, floors_[n_ + k]));
  }
  return std::max(error, at_start);
}

void Step::hop(double length) {
  begin(length);
  is_solved_ = false;
  for (std::size_t i = 0; i < n_; ++i) {
    rises_[i].fill(0);
    add_multiple(rises_[i], std::isfinite(start_drift_[i]) ? length * start_drift_[i] : 0,
                 radau_nodes());
  }
  for (Nodal& values : quantities_) {
    values.fill(double{values[0]});
  }
}

double Step::probe(double theta) {
  const Nodal weights = value_weights(theta);
  for (std::size_t i = 0; i < n_; ++i) {
    equations_.state(i) = start_[i] + dot(weights, rises_[i]);
  }
  for (std::size_t k = 0; k < m_ && n_ > 0; ++k) {
    equations_.delayed(k) = memories_[k]->at(theta)(quantities_[k]);
  }
  equations_.time() = span_.start + theta * span_.length;
  equations_.run();

  const Nodal slope = slope_weights(theta);
  for (std::size_t i = 0; i < n_; ++i) {
    defects_[i] = equations_.drift(i) - dot(slope, rises_[i]) / span_.length;
  }
  double error = error_of_defects();
  for (std::size_t k = 0; k < m_; ++k) {
    const double miss = std::abs(equations_.quantity(k) - dot(weights, quantities_[k]));
    const double share = miss / (tolerance_ * greatest_size(quantities_[k]) + floors_[n_ + k]);
    error = std::isfinite(miss) ? std::max(error, share) : std::numeric_limits<double>::quiet_NaN();
  }
  return error;
}

void Step::commit(double theta) {
  forgives_zeros_ = false;
  for (std::size_t k = 0; k < m_; ++k) {
    if (std::isfinite(quantities_[k][0])) {
      memories_[k]->commit(quantities_[k], theta);
    }
  }
}

std::vector<double> Step::state_at(double theta) const {
  const Nodal weights = value_weights(theta);
  std::vector<double> state = start_;
  for (std::size_t i = 0; i < n_; ++i) {
    state[i] += dot(weights, rises_[i]);
  }
  return state;
}

Nodal Step::input_values(std::size_t i) const {
  Nodal values{};
  for (std::size_t node = 0; node <= stages; ++node) {
    values[node] =
        i < n_ ? start_[i] + rises_[i][node] : lookups_[i - n_][node](quantities_[i - n_]);
  }
  return values;
}

}  // namespace reprove::simulation
