// Looking in double for the first change of stability. The scan can miss a narrow window.
#include <fmt/core.h>

#include <numeric>

#include "dynamics/critical/family.hpp"
#include "support/errors.hpp"

namespace reprove::stability {
namespace {

constexpr int scan_cells = 16;
constexpr int scan_depth = 10;  // halvings of a cell within which stability is not proved constant
constexpr double scan_budget = 2e5;
constexpr double cost_of_a_sample = 150;  // in evaluations of Δ; it may have to follow a branch
constexpr double bracket_width = 1e-7;

// Makes the discs hold `other` too. False if that has other terms, as where a delay vanishes.
bool widen(Linear<Ball>& system, const Linear<double>& other) {
  if (system.delayed.size() != other.delayed.size()) {
    return false;
  }
  const auto join = [](const Ball& disc, double x) { return hull(disc, Ball(x)); };
  std::ranges::transform(system.drift.cells, other.drift.cells, system.drift.cells.begin(), join);
  for (std::size_t k = 0; k < other.delayed.size(); ++k) {
    DelayedPart<Ball>& part = system.delayed[k];
    std::ranges::transform(part.drift.cells, other.delayed[k].drift.cells, part.drift.cells.begin(),
                           join);
    part.first = join(part.first, other.delayed[k].first);
    part.second = join(part.second, other.delayed[k].second);
  }
  return true;
}

// Between samples of one kind, discs around them stand in for the systems between.
class Scan {
 public:
  Scan(const Family<double>& family, double lo, double hi) : family_(family), lo_(lo), hi_(hi) {}

  Bracket run() {
    Sample from = first_sample();
    int cell = 1;
    if (!from.system) {
      Sample to = sample(cell_end(cell));
      while (!to.system && cell < scan_cells) {
        from = std::exchange(to, sample(cell_end(++cell)));
      }
      if (!to.system) {
        throw Undefined(to.fault);
      }
      while (!is_narrow(from, to)) {
        Sample middle = sample(std::midpoint(from.at, to.at));
        (middle.system ? to : from) = std::move(middle);
      }
      if (to.is_stable()) {
        return {lo_, from.at, to.at, scale_at(to.at), false, from.fault};
      }
      from = std::move(to);
    }
    start_ = from.at;
    was_stable_ = from.is_stable();
    for (; cell <= scan_cells; ++cell) {
      Sample to = sample(cell_end(cell));
      if (const std::optional<Bracket> found = search(from, to, 0)) {
        return *found;
      }
      from = std::move(to);
    }
    throw Undefined(
        fmt::format("stability does not change in [{:.6g}, {:.6g}]: it is {} throughout", lo_, hi_,
                    was_stable_ ? "stable" : "unstable"));
  }

 private:
  struct Sample {
    double at;
    std::optional<Linear<double>> system = {};
    Truth stability = Truth::unknown;
    std::string fault = {};

    [[nodiscard]] bool is_stable() const { return stability == Truth::yes; }
  };

  // A change may lie even nearer to a degenerate end, as a rate of 10⁻¹⁰ does in [0, 1].
  [[nodiscard]] Sample first_sample() const {
    Sample first = sample(lo_);
    if (first.stability != Truth::unknown) {
      return first;
    }
    first = sample(lo_ + just_inside * (hi_ - lo_));
    for (const double share : {1e-3, 1e-6, 1e-9}) {
      Sample nearer = sample(lo_ + share * just_inside * (hi_ - lo_));
      if (first.system && nearer.stability != Truth::unknown &&
          nearer.is_stable() != first.is_stable()) {
        first = std::move(nearer);
      }
    }
    return first;
  }

  // A range over several orders of magnitude is cut evenly in those. The cuts miss round numbers,
  // at which models tend to be singular.
  [[nodiscard]] double cell_end(int cell) const {
    const double share = (cell - 0.0137) / scan_cells;
    return cell == scan_cells           ? hi_
           : lo_ > 0 && hi_ > 100 * lo_ ? lo_ * std::pow(hi_ / lo_, share)
                                        : lo_ + (hi_ - lo_) * share;
  }

  // A value is its own scale, unless it stands for zero.
  [[nodiscard]] double scale_at(double value) const {
    const double around_zero = std::min(-lo_, hi_);
    return std::abs(value) < 100 * bracket_width * around_zero
               ? around_zero
               : std::max(std::abs(value), ulp * (hi_ - lo_));
  }

  [[nodiscard]] bool is_narrow(const Sample& a, const Sample& b) const {
    return b.at - a.at <= bracket_width * scale_at(b.at);
  }

  [[nodiscard]] Sample sample(double at) const {
    try {
      Linear<double> system = family_(at);
      const Truth stability = decide_stability(system);
      return {at, std::move(system), stability};
    } catch (const NoValue& error) {
      return {.at = at, .fault = error.what()};
    }
  }

  bool is_constant_between(const Sample& a, const Sample& middle, const Sample& b) {
    if (!a.system || !middle.system || !b.system) {
      return !a.system && !middle.system && !b.system;
    }
    Linear<Ball> all = in_balls(*middle.system);
    if (!widen(all, *a.system) || !widen(all, *b.system)) {
      return false;
    }
    // Half as wide again covers the vertex of a parabola through the three.
    const auto wider = [](const Ball& z) { return Ball(z.re, 0, 1.5 * z.radius); };
    return is_proved(was_stable_, all.map(wider), budget_);
  }

  std::optional<Bracket> search(const Sample& a, const Sample& b, int depth) {
    const bool has_changed = b.is_stable() != was_stable_;
    if (!has_changed && (depth >= scan_depth || budget_.is_spent() || is_narrow(a, b))) {
      return std::nullopt;
    }
    if (is_narrow(a, b)) {
      return Bracket{start_, a.at, b.at, scale_at(b.at), was_stable_, (was_stable_ ? b : a).fault};
    }
    Sample middle = sample(std::midpoint(a.at, b.at));
    if (!middle.system && b.system) {
      middle = sample(a.at + 0.4 * (b.at - a.at));  // an equilibrium is singular at a bifurcation
    }
    if (!has_changed && middle.is_stable() == was_stable_ && is_constant_between(a, middle, b)) {
      return std::nullopt;
    }
    budget_.spend(a.system ? a.system->size() : 0, 1, cost_of_a_sample);
    const std::optional<Bracket> found = search(a, middle, depth + 1);
    return found ? found : search(middle, b, depth + 1);
  }

  const Family<double>& family_;
  double lo_;
  double hi_;
  double start_ = 0;
  Budget budget_{scan_budget};
  bool was_stable_ = false;
};

}  // namespace

Bracket scan_for_change(const Family<double>& family, double lo, double hi) {
  if (!(lo < hi)) {
    throw Undefined(fmt::format("the range [{:.6g}, {:.6g}] of critical() is empty", lo, hi));
  }
  return Scan(family, lo, hi).run();
}

}  // namespace reprove::stability
