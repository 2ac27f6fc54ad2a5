// The proof that a change of stability is the first: intervals of the parameter cover the way to
// it.
#include <fmt/core.h>

#include "dynamics/critical/family.hpp"
#include "dynamics/equilibria/root_problem.hpp"
#include "support/errors.hpp"

namespace reprove::stability {
namespace {

constexpr int sweep_digits = 30;  // the counts are in double; a branch near a fold needs twice that
constexpr double sweep_budget = 3e6;
// A wide input is one piece of many, and needs only a rough enclosure.
constexpr int most_sweep_steps = 3000;
constexpr int most_steps_for_wide_inputs = 200;
// All in units of the bracket's scale.
constexpr double narrowest_margin = 1e-11;  // about the limit of the counts
constexpr double singular_margin = 1e-7;   // nearer to a singular point, a branch is dear to follow
constexpr double widest_gap = 1e-6;        // that is stepped over, where a branch is singular
constexpr double widest_enclosure = 0.02;  // for thin inputs
constexpr int most_gaps = 3;

class Sweep {
 public:
  Sweep(const Family<Interval>& family, const Bracket& bracket, double estimate, bool is_wide)
      : family_(family), bracket_(bracket), estimate_(estimate), is_wide_(is_wide) {}

  // How far from `from` towards the estimate stability is proved to be as it was.
  double advance(const Interval& from, double margin) {
    Real reached = from.upper();
    if (!holds(bracket_.was_stable, from)) {
      reached += Real(just_inside * (estimate_ - to_double(reached)));
      gap = fmt::format("stability is undecided before {:.6g}", to_double(reached));
      if (!holds(bracket_.was_stable, Interval(reached))) {
        throw NotProved("borderline: stability is undecided at the start of the range");
      }
    }
    const int most_steps = is_wide_ ? most_steps_for_wide_inputs : most_sweep_steps;
    double step = estimate_ - to_double(reached);
    for (int count = 0, gaps = 0; count < most_steps && !budget_.is_spent(); ++count) {
      const double place = to_double(reached);
      const double left = estimate_ - place;
      step = std::min(step, 0.8 * left);
      if (left <= margin * bracket_.scale) {
        break;
      }
      if (holds(bracket_.was_stable, Interval(reached, reached + Real(step)))) {
        reached += Real(step);
        step *= 1.25;
      } else if (step *= 0.5; is_wide_ ? step < 1e-3 * std::min(left, std::abs(place))
                                       : step < 1e-9 * std::min(left, std::abs(place))) {
        // Another branch may cross one that is unstable, and then no box can hold it alone.
        step = widest_gap * std::abs(place);
        if (is_wide_ || !met_singular_branch_ || bracket_.was_stable || ++gaps > most_gaps ||
            left < 100 * step || !holds(false, Interval(reached + Real(step)))) {
          break;
        }
        reached += Real(step);
        gap = fmt::format("the equilibrium is singular near {:.6g}", place);
      }
    }
    return std::nextafter(to_double(reached), -infinity);
  }

  // A value past the estimate at which stability is proved to have changed.
  double first_changed() {
    for (double margin = narrowest_margin / 10; margin < 1; margin *= 4) {
      if (const double value = estimate_ + margin * bracket_.scale;
          holds(!bracket_.was_stable, Interval(value))) {
        return value;
      }
    }
    throw NotProved("borderline: cannot prove that stability changes at the critical value");
  }

  // The parameters on an arc that starts on the branch, `margin` or more from the fold, and turns.
  Interval around_fold(const Change<double>& change, double margin) {
    for (margin = std::max(margin, 100 * narrowest_margin * bracket_.scale);
         margin < bracket_.scale; margin *= 8) {
      try {
        if (const auto arc = turning_arc(change, estimate_ + bracket_.stable_side() * margin)) {
          return *arc;
        }
      } catch (const NoValue&) {
        // A wider arc may bear wider inputs.
      }
    }
    throw NotProved("cannot prove that the branch ends in a fold");
  }

  std::string gap;

 private:
  // A closed form that is proved to have no value is not stable. A branch is never proved absent.
  bool holds(bool stable, const Interval& parameter) {
    met_singular_branch_ = false;
    try {
      return is_proved(stable, in_balls(family_(parameter)), budget_);
    } catch (const Undefined&) {
      return !stable && !family_.has_branch();
    } catch (const NoValue&) {
      met_singular_branch_ = family_.has_branch();
      return false;
    }
  }

  // The box of the whole arc holds one solution for each value of coordinate k, so the two ends,
  // which lie in it, are on one curve.
  std::optional<Interval> turning_arc(const Change<double>& change, double start) {
    const std::size_t k = change.fold_coordinate.value();
    const auto fold = mapped<Interval>(change.fold, [](double x) { return Interval(x); });
    const std::vector<Interval> first = family_.place(Interval(start));
    const Interval reach = first[k] - fold[k];
    const auto last = family_.on_arc(fold, k, fold[k] - Interval(reach.midpoint()));
    const std::vector<Interval> whole =
        family_.on_arc(fold, k, fold[k] + reach * Interval(Real(-1.1), Real(1.1))).place;
    const auto is_within = [&](const std::vector<Interval>& end) {
      return std::ranges::equal(whole, end, [](const Interval& outer, const Interval& inner) {
        return outer.lower() <= inner.lower() && inner.upper() <= outer.upper();
      });
    };
    const bool turns =
        holds(true, Interval(start)) && is_proved(false, in_balls(last.system), budget_);
    return turns && is_within(first) && is_within(last.place) ? std::optional(whole.back())
                                                              : std::nullopt;
  }

  const Family<Interval>& family_;
  Bracket bracket_;
  double estimate_;
  bool is_wide_;
  bool met_singular_branch_ = false;
  Budget budget_{sweep_budget};
};

// Where the sweep stalled, a window that the scan missed may begin.
std::optional<Bracket> change_just_after(const Family<double>& family, const Bracket& later,
                                         double stall) {
  for (double offset = narrowest_margin * std::max(std::abs(stall), ulp * later.scale);
       stall + 2 * offset < later.before; offset *= 2) {
    try {
      if (decide_stability(family(stall + offset)) == (later.was_stable ? Truth::no : Truth::yes)) {
        Bracket earlier = scan_for_change(family, stall, stall + offset);
        earlier.start = later.start;
        return earlier;
      }
    } catch (const NoValue&) {
      // Look further on.
    }
  }
  return std::nullopt;
}

}  // namespace

// An unstable system stays so while further roots cross the axis, which a count further right
// shows.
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

FirstChange prove_first_change(const FamilyFormulas& formulas, std::span<const Interval> captured,
                               const Interval& lo, const Interval& hi) try {
  const auto rough = mapped<double>(captured, approximately<Interval>);
  const Family<double> scanned(formulas, rough);
  Bracket bracket = scan_for_change(scanned, to_double(lo), to_double(hi));
  const PrecisionScope precision(sweep_digits);
  const bool is_wide = !std::ranges::all_of(captured, is_thin);
  const Family<Interval> family(formulas, captured);
  for (int attempt = 0; attempt < most_gaps; ++attempt) {
    const Change<double> change = polish_change(scanned, bracket);
    Sweep sweep(family, bracket, change.parameter, is_wide);
    const bool ends = change.ends_the_branch;
    const bool is_born = ends && !bracket.was_stable;
    const bool starts_late = bracket.start != to_double(lo);
    const bool is_singular =
        family.has_branch() && kth_root(scanned(bracket.stable_end()), 1).im == 0;
    const double reached =
        is_born ? change.parameter
                : sweep.advance(starts_late ? Interval(bracket.start) : lo,
                                is_singular || ends ? singular_margin : narrowest_margin);
    if (starts_late) {
      sweep.gap = fmt::format("stability is undecided before {:.6g}", bracket.start);
    }
    const double left = change.parameter - reached;
    if (!is_wide && left > widest_gap * bracket.scale) {
      if (const std::optional<Bracket> earlier = change_just_after(scanned, bracket, reached)) {
        bracket = *earlier;
        continue;
      }
      if (left > widest_enclosure * bracket.scale) {
        break;
      }
    }
    Interval enclosure(reached);
    if (change.fold_coordinate) {
      enclosure = hull(enclosure, sweep.around_fold(change, left));
    } else if (ends) {
      enclosure = hull(enclosure - Interval(singular_margin * bracket.scale),
                       Interval(change.parameter + singular_margin * bracket.scale));
      sweep.gap = "the branch ends where it meets others";
    } else {
      enclosure = hull(enclosure, Interval(sweep.first_changed()));
    }
    if (is_less_or_equal(enclosure, hi) != Truth::yes) {
      throw NotProved("borderline: the critical value lies at the end of its range");
    }
    return {bracket, enclosure, sweep.gap};
  }
  throw NotProved("cannot rule out an earlier change of stability");
} catch (const Undefined& error) {
  throw NotProved(error.what());  // a scan proves nothing
}

}  // namespace reprove::stability
