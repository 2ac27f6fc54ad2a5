// The least value of a parameter at which stability changes.
#include <fmt/core.h>

#include "dynamics/stability/roots.hpp"
#include "expression/generic_operation.hpp"
#include "expression/tape.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace stability {
namespace {

constexpr int scan_cells = 16;
constexpr int scan_depth = 10;  // halvings of a cell within which stability is not proved constant
constexpr double scan_budget = 2e5;
constexpr double proof_budget = 1.5e6;
constexpr int most_proof_steps = 400;

// The system as a function of the parameter.
template <class T>
class Family {
 public:
  Family(const Function& entries, std::span<const T> captured)
      : entries_(entries), captured_(captured) {}
  Linear<T> operator()(const T& parameter) const {
    return unpack<T>(entries_(std::span<const T>(&parameter, 1), captured_));
  }

 private:
  const Function& entries_;
  std::span<const T> captured_;
};

// Whether all the systems within the discs are proved to be as `stable` says. An unstable system
// stays so while further roots cross the axis, which a count further right shows.
bool is_proved(bool stable, const Linear<Ball>& system, Budget& budget) {
  if (const Truth counted = count_stability(system, budget); counted != Truth::unknown || stable) {
    return counted == (stable ? Truth::yes : Truth::no);
  }
  const double rate = rough_radius(drift_bound(system, 0));
  return std::ranges::any_of(std::array{0.1, 0.02, 0.003}, [&](double share) {
    const std::optional<Count> count = count_roots(system, share * rate, budget);
    return count && count->roots > 0;
  });
}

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

struct Bracket {
  double before;
  double after;
  bool was_stable;
};

// In double. Between samples of one kind, discs around them stand in for the systems between.
class Scan {
 public:
  explicit Scan(const Family<double>& family) : family_(family) {}

  Bracket run(double lo, double hi) {
    if (!(lo < hi)) {
      throw Undefined(fmt::format("the range [{:.6g}, {:.6g}] of critical() is empty", lo, hi));
    }
    const Linear<double> first = family_(lo);
    was_stable_ = decide_stability(first) == Truth::yes;
    Sample from{lo, first, true};
    for (int cell = 1; cell <= scan_cells; ++cell) {
      // A range over several orders of magnitude is cut evenly in those.
      const double share = static_cast<double>(cell) / scan_cells;
      Sample to = sample(cell == scan_cells        ? hi
                         : lo > 0 && hi > 100 * lo ? lo * std::pow(hi / lo, share)
                                                   : lo + (hi - lo) * share);
      if (const std::optional<Bracket> found = search(from, to, 0)) {
        return *found;
      }
      from = std::move(to);
    }
    throw Undefined(
        fmt::format("stability does not change in [{:.6g}, {:.6g}]: it is {} throughout", lo, hi,
                    was_stable_ ? "stable" : "unstable"));
  }

 private:
  struct Sample {
    double at;
    std::optional<Linear<double>> system;
    bool is_unchanged;
    std::string fault = {};
  };

  [[nodiscard]] Sample sample(double at) const {
    try {
      Linear<double> system = family_(at);
      const bool is_unchanged = (decide_stability(system) == Truth::yes) == was_stable_;
      return {at, std::move(system), is_unchanged};
    } catch (const Undefined& error) {
      return {at, std::nullopt, false, error.what()};
    }
  }

  bool is_constant_between(const Sample& a, const Sample& middle, const Sample& b) {
    if (!a.system || !middle.system || !b.system) {
      return false;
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
    if (b.is_unchanged && (depth >= scan_depth || budget_.is_spent())) {
      return std::nullopt;
    }
    if (b.at - a.at <= 1e-7 * std::abs(b.at) || depth > 60) {
      if (b.is_unchanged) {
        return std::nullopt;
      }
      if (!b.system) {
        throw Undefined(
            fmt::format("the system ceases to exist at {:.6g}, before its stability changes: {}",
                        b.at, b.fault));
      }
      return Bracket{a.at, b.at, was_stable_};
    }
    Sample middle = sample(a.at + 0.5 * (b.at - a.at));
    if (!middle.system && b.system) {
      middle = sample(a.at + 0.4 * (b.at - a.at));  // an equilibrium is singular at a bifurcation
    }
    if (b.is_unchanged && middle.is_unchanged && is_constant_between(a, middle, b)) {
      return std::nullopt;
    }
    budget_.spend(a.system ? a.system->size() : 0, 1, 40);
    const std::optional<Bracket> found = search(a, middle, depth + 1);
    return found ? found : search(middle, b, depth + 1);
  }

  const Family<double>& family_;
  Budget budget_{scan_budget};
  bool was_stable_ = false;
};

template <class T>
Bracket scan(const Function& entries, std::span<const T> captured, const T& lo, const T& hi) {
  std::vector<double> rough;
  std::ranges::transform(captured, std::back_inserter(rough), approximately<T>);
  return Scan(Family<double>(entries, rough)).run(approximately(lo), approximately(hi));
}

// The secant method on the real part of the rightmost root.
template <Floating T>
T polish(const Family<T>& family, const Bracket& bracket, const T& lo, const T& hi) {
  using std::abs;
  const double width = bracket.after - bracket.before;
  T older = std::max(lo, T(bracket.before - width));
  T newer = std::min(hi, T(bracket.after + width));
  T older_re = kth_root(family(older), 1).re;
  const T resolution = 8 * epsilon<T>() * (abs(newer) + T(width));
  T last_step(8 * width);
  for (int iteration = 0; iteration < 40; ++iteration) {
    const T newer_re = kth_root(family(newer), 1).re;
    const T step =
        is_exact_zero(newer_re) ? T() : newer_re * (newer - older) / (newer_re - older_re);
    if (!(abs(step) < last_step)) {
      // Rounding has the last word, unless this is no crossing at all.
      if (iteration > 0 && last_step * last_step < 1000 * resolution * abs(newer)) {
        return newer;
      }
      break;
    }
    older = std::exchange(newer, std::clamp(T(newer - step), lo, hi));
    older_re = newer_re;
    last_step = abs(step);
    if (last_step <= resolution || newer == older) {
      return newer;
    }
  }
  throw Undefined(fmt::format(
      "singular: stability changes near {:.7g}, but no root crosses the axis smoothly there",
      bracket.after));
}

// Stability is proved unchanged from lo to one value, and changed at another.
class Proof {
 public:
  Proof(const Family<Interval>& family, bool was_stable)
      : family_(family), was_stable_(was_stable) {}

  Interval run(const Interval& lo, const Interval& hi, double estimate) {
    const double scale = std::max(std::abs(estimate), estimate - to_double(lo));
    double margin = 1e-12 * scale;
    while (!holds(!was_stable_, Interval(estimate + margin))) {
      margin *= 8;
      if (!(margin < scale && margin > 0)) {
        throw NotProved("borderline: cannot prove that stability changes at the critical value");
      }
    }
    if (is_less_or_equal(Interval(estimate + margin), hi) != Truth::yes) {
      throw NotProved("borderline: the critical value lies at the end of its range");
    }
    const Real unchanged = advance(lo, estimate, std::max(margin, 1e-11 * scale));
    if (estimate - to_double(unchanged) > 0.02 * scale) {
      throw NotProved("cannot rule out an earlier change of stability");
    }
    return {unchanged, Real(estimate + margin)};
  }

 private:
  bool holds(bool stable, const Interval& parameter) {
    try {
      return is_proved(stable, in_balls(family_(parameter)), budget_);
    } catch (const NoValue&) {
      return false;
    }
  }

  // Each step covers a share of the way that is left, so the digits come at a steady price.
  Real advance(const Interval& lo, double estimate, double margin) {
    Real reached = lo.upper();  // rounded up, if lo has more digits
    if (!holds(was_stable_, Interval(lo.lower(), reached))) {
      throw NotProved("borderline: stability is undecided at the start of the range");
    }
    double share = 0.5;
    for (int step = 0; step < most_proof_steps && share > 1e-4 && !budget_.is_spent(); ++step) {
      const double left = estimate - to_double(reached);
      if (left <= margin) {
        break;
      }
      const Real next = reached + Real(share * left);
      if (holds(was_stable_, Interval(reached, next))) {
        reached = next;
        share = std::min(0.9, 1.1 * share);
      } else {
        share *= 0.6;
      }
    }
    return reached;
  }

  const Family<Interval>& family_;
  bool was_stable_;
  Budget budget_{proof_budget};
};

// The arguments are lo, hi and what the entries capture.
struct CriticalAlgorithm {
  template <Floating T>
  std::vector<T> operator()(std::span<const T> x) const {
    const Bracket bracket = scan(entries, x.subspan(2), x[0], x[1]);
    return {polish(Family<T>(entries, x.subspan(2)), bracket, x[0], x[1])};
  }

  std::vector<Interval> operator()(std::span<const Interval> x) const {
    std::vector<double> rough;
    std::ranges::transform(x, std::back_inserter(rough), approximately<Interval>);
    const Family<double> family(entries, std::span(rough).subspan(2));
    try {
      const Bracket bracket = Scan(family).run(rough[0], rough[1]);
      const double estimate = polish(family, bracket, rough[0], rough[1]);
      const PrecisionScope precision(20);  // the counts are in double
      const Family<Interval> enclosed(entries, x.subspan(2));
      return {Proof(enclosed, bracket.was_stable).run(x[0], x[1], estimate)};
    } catch (const Undefined& error) {
      throw NotProved(error.what());  // a scan proves nothing
    }
  }

  Function entries;
};

}  // namespace
}  // namespace stability

Expr critical(const LinearSystem& system, const Expr& parameter, const Expr& lo, const Expr& hi) {
  using namespace stability;
  CriticalAlgorithm algorithm{Function(pack(system, Noise::dropped), {parameter})};
  std::vector<Expr> arguments{lo, hi};
  std::ranges::copy(algorithm.entries.captured(), std::back_inserter(arguments));
  return call(generic_operation("critical", std::move(algorithm)), std::move(arguments), 1)[0];
}

}  // namespace reprove
