#include "simulation/solver/memory.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <limits>

#include "simulation/kernels.hpp"
#include "simulation/solver/newton.hpp"
#include "support/errors.hpp"

namespace reprove::simulation {
namespace {

// The mean over the delays from `shortest` to `longest`, which may be equal.
class WindowMemory final : public Memory {
 public:
  WindowMemory(double shortest, double longest) : shortest_(shortest), longest_(longest) {}

  [[nodiscard]] double shortest() const override { return shortest_; }
  [[nodiscard]] double longest() const override { return longest_; }
  [[nodiscard]] std::vector<double> echoes() const override {
    return shortest_ == longest_ ? std::vector{longest_} : std::vector{shortest_, longest_};
  }

  void begin(const Span& step) override {
    step_ = step;
    step_.grain += 4 * std::numeric_limits<double>::epsilon() * longest_;
  }

  [[nodiscard]] Lookup at(double theta) const override {
    const double now = theta * step_.length;
    if (longest_ - shortest_ > step_.grain) {
      return mean_between(now - longest_, now - shortest_);
    }
    // Where the past has a jump, each end of the step must see it from the inside.
    const double offset = now - longest_;
    const double inside = offset + (theta < 0.5 ? step_.grain : -step_.grain);
    if (inside > 0 || past_.empty()) {
      return {0, value_weights(std::clamp(offset / step_.length, 0.0, 1.0))};
    }
    const Piece& piece = *piece_at(step_.start + inside);
    return {dot(value_weights(piece.position(step_.start + offset)), piece.values)};
  }

  [[nodiscard]] std::vector<double> checkpoints() const override {
    std::vector<double> positions;
    for (const double delay : echoes()) {
      const double first = step_.start - delay;
      for (auto piece = piece_at(first); piece != past_.end(); ++piece) {
        const double from = std::max(piece->from - first, 0.0);
        const double to = std::min(piece->to - first, step_.length);
        if (from >= step_.length) {
          break;
        }
        if (to - from > 4 * step_.grain) {
          positions.push_back((from + to) / 2 / step_.length);
        }
      }
    }
    return positions;
  }

  void commit(const Nodal& values, double theta) override {
    const double mean = shortest_ < longest_ ? dot(mean_weights(0, theta), values) : 0;
    past_.push_back({step_.start, step_.start + theta * step_.length, step_.length, mean, values});
  }

 private:
  struct Piece {
    [[nodiscard]] double position(double time) const {
      return (std::clamp(time, from, to) - from) / length;
    }

    double from;
    double to;
    double length;  // of the step, which may have been cut short
    double mean;
    Nodal values;
  };

  [[nodiscard]] std::vector<Piece>::const_iterator piece_at(double time) const {
    const auto after = std::ranges::upper_bound(past_, time, {}, &Piece::from);
    return after == past_.begin() ? after : after - 1;
  }

  // Between two offsets from the start of the step. It is summed afresh each time: a running sum
  // would keep the rounding errors of values that have long left the window.
  [[nodiscard]] Lookup mean_between(double from, double to) const {
    Lookup sum;
    double covered = 0;
    if (to > 0) {
      covered = to - std::max(from, 0.0);
      sum.weights = mean_weights(std::max(from, 0.0) / step_.length, to / step_.length);
    }
    const double in_step = covered;
    const double first = step_.start + from;
    const double last = step_.start + std::min(to, 0.0);
    for (auto piece = piece_at(first); piece != past_.end() && piece->from < last; ++piece) {
      const double length = std::max(std::min(piece->to, last) - std::max(piece->from, first), 0.0);
      const bool is_whole = first <= piece->from && piece->to <= last;
      sum.known +=
          length * (is_whole ? piece->mean
                             : dot(mean_weights(piece->position(first), piece->position(last)),
                                   piece->values));
      covered += length;
    }
    sum.known /= covered;
    for (double& weight : sum.weights) {
      weight *= in_step / covered;
    }
    return sum;
  }

  double shortest_;
  double longest_;
  Span step_;
  std::vector<Piece> past_;
};

// A gamma kernel as exponential filters y′ = rate (input − y), solved by the same collocation as
// the states. They are linear, so they stay out of Newton's method.
class GammaMemory final : public Memory {
 public:
  GammaMemory(double order, double mean, double tolerance)
      : rate_(order / mean),
        chained_(static_cast<std::size_t>(order)),
        // Twice the digits, since a history may grow towards the past.
        tail_(gamma_tail(order, mean, -2 * std::log(tolerance))),
        mixture_(fractional_mixture(order, tolerance)),
        responses_(1 + mixture_.size()) {}

  [[nodiscard]] double shortest() const override { return 0; }
  [[nodiscard]] double longest() const override { return tail_; }

  void begin(const Span& step) override {
    if (step.length != length_) {
      length_ = step.length;
      Square slopes;
      for (Eigen::Index i = 0; i < slopes.rows(); ++i) {
        slopes.row(i) = later(slope_weights_at_node(static_cast<std::size_t>(i) + 1));
      }
      for (std::size_t k = 0; k < responses_.size(); ++k) {
        responses_[k] = (Square::Identity() + slopes / decay(k)).partialPivLu().inverse();
      }
      Square chain = Square::Identity();
      for (std::size_t link = 0; link < chained_; ++link) {
        chain = responses_[0].lazyProduct(chain).eval();
      }
      Square mixed = Square::Zero();
      for (std::size_t k = 0; k < mixture_.size(); ++k) {
        mixed += mixture_[k].weight * responses_[k + 1];
      }
      weights_ = mixture_.empty() ? chain : Square(mixed.lazyProduct(chain));
    }
    known_ = levels_.empty() ? Nodal{} : filter({}, [](auto&&...) {});
  }

  [[nodiscard]] Lookup at(double theta) const override {
    const Nodal at_theta = value_weights(theta);
    Lookup lookup{dot(at_theta, known_)};
    Eigen::Map<Column>(&lookup.weights[1]) = weights_.transpose().lazyProduct(later(at_theta));
    return lookup;
  }

  // As for the states: the defect at the start of the step, damped where the filter is stiff.
  [[nodiscard]] double error(const Nodal& values, double tolerance, double floor) const override {
    double error = 0;
    double size = greatest_size(values);
    filter(values, [&](double z, double weight, const Nodal& input, const Nodal& output) {
      const double defect = z * (input[0] - output[0]) - dot(slope_weights_at_node(0), output);
      error = std::max(error, weight * defect_weight * std::abs(defect) / (1 + defect_weight * z));
      size = std::max(size, greatest_size(output));
    });
    return error / (tolerance * size + floor);
  }

  void commit(const Nodal& values, double theta) override {
    const Nodal at_theta = value_weights(theta);
    std::vector<double> next;
    next.reserve(chained_ + mixture_.size());
    filter(values, [&](double, double, const Nodal&, const Nodal& output) {
      next.push_back(dot(at_theta, output));
    });
    levels_ = std::move(next);
  }

 private:
  using Square = Eigen::Matrix<double, stages, stages>;
  using Column = Eigen::Matrix<double, stages, 1>;

  static Column later(const Nodal& values) { return Column(&values[1]); }

  // The rate times the step, of the chain's filters and then of each in the mixture.
  [[nodiscard]] double decay(std::size_t k) const {
    return length_ * rate_ / (k == 0 ? 1 : mixture_[k - 1].share);
  }

  // Passes the quantity through all the filters, and shows each to `visit`. Before the first step
  // they are at rest.
  template <class Visit>
  Nodal filter(const Nodal& values, const Visit& visit) const {
    std::size_t done = 0;
    const auto respond = [&](std::size_t k, double weight, const Nodal& input) {
      const double level = levels_.empty() ? values[0] : levels_[done++];
      Nodal output{level};
      const Column excess = later(input).array() - level;
      Eigen::Map<Column>(output.data() + 1) = responses_[k].lazyProduct(excess).array() + level;
      visit(decay(k), weight, input, output);
      return output;
    };
    Nodal chained = values;
    for (std::size_t link = 0; link < chained_; ++link) {
      chained = respond(0, 1, chained);
    }
    Nodal mixed{};
    for (std::size_t k = 0; k < mixture_.size(); ++k) {
      add_multiple(mixed, mixture_[k].weight, respond(k + 1, mixture_[k].weight, chained));
    }
    return mixture_.empty() ? chained : mixed;
  }

  double rate_;
  std::size_t chained_;
  double tail_;
  std::vector<MixturePart> mixture_;
  std::vector<double> levels_;  // of the filters, at the start of the step

  double length_ = 0;
  std::vector<Square> responses_;  // from a filter's input at the stages to its output there
  Square weights_;                 // the same for all the filters together
  Nodal known_{};                  // their output if the quantity were zero throughout the step
};

}  // namespace

std::unique_ptr<Memory> make_memory(Kernel::Shape shape, double first, double second,
                                    double tolerance) {
  if (const std::optional<std::string> fault = kernel_fault(shape, first, second)) {
    throw Undefined(*fault);
  }
  switch (shape) {
    case Kernel::Shape::discrete:
      return std::make_unique<WindowMemory>(first, first);
    case Kernel::Shape::uniform:
      return std::make_unique<WindowMemory>(first, second);
    case Kernel::Shape::gamma:
      break;
  }
  if (second == 0) {
    return std::make_unique<WindowMemory>(0, 0);
  }
  return std::make_unique<GammaMemory>(first, second, tolerance);
}

}  // namespace reprove::simulation
