// A quantity's recent past, and its convolution with a kernel of delays at a fixed cost per step.
//
// Between grid points the past is the straight line through them, so no delay is snapped to the
// grid. Delays are measured in steps here.
#pragma once

#include <cstddef>
#include <utility>
#include <variant>
#include <vector>

#include "reprove/model.hpp"
#include "simulation/row.hpp"

namespace reprove::simulation {

// A ring of rows: the present, `depth` steps of the past, and room for the next step.
class Trace {
 public:
  explicit Trace(std::size_t depth) : rows_(depth + 2), size_(rows_.size()) {}

  Row& ago(std::size_t steps) {
    const std::size_t index = now_ + steps;
    return rows_[index < size_ ? index : index - size_];
  }
  Row& next() { return ago(size_ - 1); }
  // next() becomes the present.
  void advance() { now_ = (now_ == 0 ? size_ : now_) - 1; }
  // As if the quantity had always had its present value.
  void settle() { rows_.assign(size_, Row(ago(0))); }

 private:
  std::vector<Row> rows_;
  std::size_t size_;
  std::size_t now_ = 0;
};

// The mean over delays from `shortest` to `longest`, which may be equal.
class Window {
 public:
  Window(double shortest, double longest);

  void update(Trace& trace, Row& value);

 private:
  std::vector<std::pair<std::size_t, double>> edges_;  // the grid points near the ends, weighted
  // The points between those share one weight, so they enter as a running sum.
  std::size_t first_inner_ = 0;
  std::size_t inner_ = 0;
  double inner_weight_ = 0;
  std::size_t until_resummed_ = 0;
  Row sum_{};
};

// A gamma kernel, as a chain of exponential kernels: one for each whole unit of the order, then a
// mixture of them for its fraction.
class GammaChain {
 public:
  GammaChain(double order, double mean);

  void settle(Trace& trace);
  void update(Trace& trace, Row& value);

 private:
  // y′ = (v − y)/mean, solved exactly for v linear between the grid points.
  struct Stage {
    explicit Stage(double mean);
    void update(const Row& v);

    double decay;
    double present;   // the weight of v now
    double previous;  // and one step ago
    Row y{};
    Row carried{};  // the part of the next y that is known already
  };

  std::vector<Stage> chain_;
  std::vector<Stage> mixture_;
  std::vector<double> weights_;  // of `mixture_`
};

class Delay {
 public:
  // `first` and `second` are as in Kernel. Throws an InputError if they are no kernel, or past the
  // limits.
  Delay(Kernel::Shape shape, double first, double second, double step_size);

  // How far back it reads the trace, and how far back the history matters.
  [[nodiscard]] std::size_t depth() const { return depth_; }
  [[nodiscard]] std::size_t reach() const { return reach_; }

  // Once, after Trace::settle().
  void settle(Trace& trace);
  // After each Trace::advance(): brings the delayed value up to date.
  void update(Trace& trace) {
    if (auto* window = std::get_if<Window>(&filter_)) {
      window->update(trace, value_);
    } else if (auto* chain = std::get_if<GammaChain>(&filter_)) {
      chain->update(trace, value_);
    }
  }
  Row& value(Trace& trace) {
    return std::holds_alternative<std::monostate>(filter_) ? trace.ago(depth_) : value_;
  }

 private:
  std::size_t depth_ = 0;
  std::size_t reach_ = 0;
  std::variant<std::monostate, Window, GammaChain> filter_;  // none for a whole number of steps
  Row value_{};
};

}  // namespace reprove::simulation
