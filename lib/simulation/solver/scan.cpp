#include "simulation/solver/scan.hpp"

#include <algorithm>
#include <cmath>

namespace reprove::simulation {
namespace {

// Enough to close in on a few jumps, at six pieces for each bit of their time. After so many the
// step is cut short where the search has got to.
constexpr std::size_t most_probes = 2000;

// Over this share of a step, a smooth margin is close to a parabola.
constexpr double parabolic_share = 1.0 / 8;

class Scan {
 public:
  explicit Scan(Step& step) : step_(step), equations_(step.equations()) {}

  Finding run() {
    std::optional<Finding> found;
    if (equations_.can_hide_pulse()) {
      describe_inputs();
      equations_.forget_sizes();
      const Probe first = probe(0);
      found = search(first, probe(1));
    }
    Finding finding = found.value_or(Finding{});
    // A pulse in the past lies in short steps of its own.
    for (const Memory* memory : step_.memories()) {
      for (const double theta :
           equations_.states > 0 ? memory->checkpoints() : std::vector<double>()) {
        ++probes_;
        if (theta < finding.theta && step_.probe(theta) > 1) {
          finding = {Finding::Kind::pulse, theta};
        }
      }
    }
    finding.probes = probes_;
    return finding;
  }

 private:
  struct Probe {
    double theta;
    double error;
    bool has_turned;  // a switch has, or the equations have no value
    std::vector<double> inputs = {};
    std::vector<double> margins = {};  // beyond their noise
  };
  struct Input {
    double bend = 0;  // over a piece of length w, it leaves its chord by at most bend × w²
    bool is_positive = true;
  };

  void describe_inputs() {
    inputs_.resize(equations_.states + equations_.delays + 1, {0, false});
    for (std::size_t i = 0; i + 1 < inputs_.size(); ++i) {
      Nodal values = step_.input_values(i);
      inputs_[i].is_positive = std::ranges::min(values) >= 0;
      const Nodal& nodes = radau_nodes();
      for (std::size_t j = 0; j < stages; ++j) {
        values[j] = (values[j + 1] - values[j]) / (nodes[j + 1] - nodes[j]);
      }
      for (std::size_t j = 0; j + 1 < stages; ++j) {
        const double half_curvature = (values[j + 1] - values[j]) / (nodes[j + 2] - nodes[j]);
        inputs_[i].bend = std::max(inputs_[i].bend, std::abs(half_curvature) / 2);
      }
    }
  }

  Probe probe(double theta) {
    ++probes_;
    const double error = step_.probe(theta);
    equations_.note_sizes();
    Probe result{theta, error, std::isnan(error)};
    result.inputs.assign(&equations_.input(0), &equations_.input(0) + inputs_.size());
    result.margins.resize(equations_.switches());
    for (std::size_t k = 0; k < result.margins.size(); ++k) {
      result.margins[k] = equations_.margin(k) + step_.margin_noise(k);
      result.has_turned = result.has_turned || result.margins[k] < 0;
    }
    return result;
  }

  void bound_between(const Probe& a, const Probe& b) {
    for (std::size_t i = 0; i < inputs_.size(); ++i) {
      const Range chord = Range::between(a.inputs[i], b.inputs[i]);
      const double bulge = inputs_[i].bend * (b.theta - a.theta) * (b.theta - a.theta);
      const bool keeps_sign = inputs_[i].is_positive && chord.lo >= 0;
      equations_.input_range(i) = {keeps_sign ? std::max(chord.lo - bulge, 0.0) : chord.lo - bulge,
                                   chord.hi + bulge};
    }
    equations_.bound();
  }

  [[nodiscard]] bool may_turn() const {
    for (std::size_t k = 0; k < equations_.switches(); ++k) {
      if (equations_.margin_range(k).lo < -step_.margin_noise(k)) {
        return true;
      }
    }
    return false;
  }

  // Ranges cannot show that x − y keeps its sign where x and y move together; three points can.
  static bool stays_clear(const Probe& a, const Probe& middle, const Probe& b) {
    for (std::size_t k = 0; k < a.margins.size(); ++k) {
      const double curvature = std::abs(a.margins[k] - 2 * middle.margins[k] + b.margins[k]);
      if (std::min({a.margins[k], middle.margins[k], b.margins[k]}) < curvature / 2) {
        return false;
      }
    }
    return true;
  }

  // The earliest finding between two probes.
  std::optional<Finding> search(const Probe& a, const Probe& b) {
    bound_between(a, b);
    const Formulas::Shape shape = equations_.shape();
    const bool is_gentle = shape == Formulas::Shape::gentle && !b.has_turned;
    if (is_gentle && !may_turn()) {
      return std::nullopt;
    }
    const double grain = step_.span().grain / step_.span().length;
    const double width = b.theta - a.theta;
    const double half_way = a.theta + width / 2;
    if (width <= grain || half_way == a.theta || half_way == b.theta) {
      const bool is_kink = b.has_turned || shape == Formulas::Shape::unbounded;
      return is_kink ? std::optional(Finding{Finding::Kind::kink, std::min(b.theta + grain, 1.0)})
                     : std::nullopt;
    }
    if (probes_ > most_probes && a.theta > 0) {
      return Finding{Finding::Kind::smooth, a.theta};
    }
    const Probe middle = probe(half_way);
    if (!middle.has_turned && middle.error > 1) {
      return Finding{Finding::Kind::pulse, half_way};
    }
    if (is_gentle && width <= parabolic_share && !middle.has_turned && stays_clear(a, middle, b)) {
      return std::nullopt;
    }
    const std::optional<Finding> earlier = search(a, middle);
    return earlier ? earlier : search(middle, b);
  }

  Step& step_;
  Equations& equations_;
  std::vector<Input> inputs_;
  std::size_t probes_ = 0;
};

}  // namespace

Finding scan(Step& step) { return Scan(step).run(); }

}  // namespace reprove::simulation
