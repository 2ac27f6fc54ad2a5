#include "claims/calculator.hpp"

#include <algorithm>

#include "claims/estimates.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

// The precision is raised this often before a value counts as zero, or two sides as equal.
constexpr int usual_refinements = 2;
// Beyond those it is raised only to decide a verdict, while one evaluation takes milliseconds.
constexpr int most_digits_for_an_algorithm = 1200;
constexpr int most_elementary_digits = 20'000;

bool is_apart(const Bounds& a, const Bounds& b) { return a.upper < b.lower || b.upper < a.lower; }

}  // namespace

Bounds bounds_of(const Interval& x) { return {to_rational(x.lower()), to_rational(x.upper())}; }

std::string Bounds::text(int digits) const {
  return "between " + to_decimal(lower, digits, Rounding::down) + " and " +
         to_decimal(upper, digits, Rounding::up);
}

std::string Measurement::decimal(int digits) const {
  if (is_zero || bounds.width() == 0) {
    return to_decimal(value, digits);
  }
  // The last digit that is shown may be off by one at most.
  const long last_place = decimal_exponent(bounds.width() / 2) + 1;
  const long certain =
      value == 0 ? 0 : std::min<long>(decimal_exponent(value) - last_place + 1, digits);
  return certain < 1 ? "" : to_decimal(value, static_cast<int>(certain));
}

std::string Measurement::text(int digits) const {
  const std::string certain = decimal(digits);
  return certain.empty() ? bounds.text(2) : certain;
}

bool meet(const Measurement& a, const Measurement& b) { return !is_apart(a.bounds, b.bounds); }

Calculator::Calculator(Bindings inputs, int digits, int level)
    : inputs_(std::move(inputs)),
      digits_(digits),
      level_(level),
      exact_(inputs_),
      interval_(inputs_),
      tolerant_(inputs_, Ties::hold) {}

// None where more digits would cost too much, or not help because an algorithm stops short of them
// or has twice met an obstacle.
Calculator* Calculator::finer(const Expr& formula, bool is_needed, const std::string& obstacle) {
  const bool is_usual = level_ < usual_refinements;
  const Expense expense = is_usual || is_needed ? expense_of(formula) : Expense::dear;
  const int digits = is_usual ? with_guard_digits(2 * digits_) : 4 * digits_;
  const int most_digits =
      expense == Expense::elementary ? most_elementary_digits : most_digits_for_an_algorithm;
  const bool has_given_up = expense == Expense::algorithm && level_ > 0 && !obstacle.empty();
  if (expense == Expense::dear || has_given_up || (!is_usual && digits > most_digits)) {
    return nullptr;
  }
  if (!finer_) {
    finer_ = std::make_unique<Calculator>(Calculator(inputs_, digits, level_ + 1));
  }
  return finer_.get();
}

// Raising the precision has left a zero with bounds of the size of the rounding error. An algorithm
// of limited accuracy cannot show that.
Measurement Calculator::within(const Interval& bounds) const {
  const bool may_vanish = bounds.contains_zero();
  return {
      .value = may_vanish ? 0 : to_rational(bounds.midpoint()),
      .bounds = bounds_of(bounds),
      .is_zero = may_vanish && level_ > 0 && bounds.width() <= Real(power_of_ten(-digits_ / 4))};
}

std::optional<Measurement> Calculator::enclosed(const Expr& formula, std::string& obstacle) {
  try {
    const Rational value = exact_(formula);
    return {{.value = value, .bounds = {value, value}, .enclosure = Bounds{value, value}}};
  } catch (const NotRational&) {
    // Intervals are the next best.
  } catch (const NotProved&) {
    // They also say why nothing can be proved.
  }
  try {
    Measurement measurement = within(interval_(formula));
    measurement.enclosure = measurement.bounds;
    return measurement;
  } catch (const NotProved& error) {
    obstacle = error.what();
    return std::nullopt;
  }
}

void Calculator::estimate(const Expr& formula, std::optional<Measurement>& best,
                          std::string& obstacle) {
  try {
    Measurement likely = within(tolerant_(formula));
    likely.obstacle = obstacle;
    likely.enclosure = best ? best->enclosure : std::nullopt;
    if (!best || (likely.bounds.width() < best->bounds.width() && meet(likely, *best))) {
      best = std::move(likely);
    }
  } catch (const NotProved& error) {
    obstacle = error.what();
  } catch (const Undefined&) {
    if (!best) {
      throw;
    }
  }
}

// Floating point decides nothing, but it tells a value that does not exist from one that is hard.
std::string Calculator::with_rough_value(const Expr& formula, const std::string& obstacle) {
  constexpr int rough_digits = 6;
  try {
    const Rational value = to_rational(Evaluator<Real>(inputs_)(formula));
    return obstacle + " (unchecked floating point gives " + to_decimal(value, rough_digits) + ")";
  } catch (const NotProved&) {
    return obstacle;
  }
}

Measurement Calculator::measure(const Expr& formula, const std::optional<Rational>& resolution) {
  const PrecisionScope precision(with_guard_digits(digits_));
  std::string obstacle;
  std::optional<Measurement> best = enclosed(formula, obstacle);
  const auto is_too_coarse = [&] {
    return resolution && (!best || best->bounds.width() > *resolution);
  };
  if (best && best->bounds.width() <= abs(best->value) * power_of_ten(-digits_ - 1) &&
      !is_too_coarse()) {
    return *best;
  }
  if (Calculator* better = finer(formula, false, obstacle)) {
    return better->measure(formula, resolution);
  }
  if (!best || !best->is_zero) {
    estimate(formula, best, obstacle);
  }
  if (Calculator* better = finer(formula, is_too_coarse(), obstacle)) {
    return better->measure(formula, resolution);
  }
  if (!best) {
    throw NotProved(with_rough_value(formula, obstacle));
  }
  return *best;
}

Decision Calculator::decide(const Condition& statement) {
  const PrecisionScope precision(with_guard_digits(digits_));
  if (const Truth truth = interval_(statement); truth != Truth::unknown) {
    return {.truth = truth, .is_proved = true};
  }
  if (Calculator* better = finer(statement.indicator(), false, interval_.obstacle())) {
    return better->decide(statement);
  }
  const std::string obstacle = interval_.obstacle().empty()
                                   ? "the two sides are equal to all the digits computed"
                                   : interval_.obstacle();
  if (const Truth truth = tolerant_(statement); truth != Truth::unknown) {
    return {.truth = truth, .obstacle = obstacle};
  }
  if (Calculator* better = finer(statement.indicator(), true, tolerant_.obstacle())) {
    return better->decide(statement);
  }
  static_cast<void>(with_rough_value(statement.indicator(), obstacle));  // it may be Undefined
  return {.obstacle = tolerant_.obstacle().empty() ? "the two sides are too close to tell apart"
                                                   : tolerant_.obstacle()};
}

}  // namespace reprove
