#include "claims/calculator.hpp"

#include <algorithm>

#include "expression/node.hpp"
#include "support/errors.hpp"

namespace reprove {

Bounds bounds_of(const Interval& x) { return {to_rational(x.lower()), to_rational(x.upper())}; }

std::string Measurement::text(int digits) const {
  if (uncertainty > 0 && value != 0) {
    const long certain = decimal_exponent(value / uncertainty);
    digits = static_cast<int>(std::clamp<long>(certain, 1, digits));
  }
  return to_decimal(value, digits);
}

bool meet(const Measurement& a, const Measurement& b) {
  if (a.enclosure && b.enclosure &&
      (a.enclosure->upper < b.enclosure->lower || b.enclosure->upper < a.enclosure->lower)) {
    return false;
  }
  return abs(a.value - b.value) <= a.uncertainty + b.uncertainty;
}

Calculator::Calculator(Bindings inputs, int digits, int refinements)
    : inputs_(std::move(inputs)),
      digits_(digits),
      refinements_(refinements),
      exact_(inputs_),
      real_(inputs_),
      interval_(inputs_),
      tolerant_(inputs_, Ties::hold) {}

// None where more digits would not help, because an algorithm stops short of them.
Calculator* Calculator::finer(const Expr& formula) {
  if (refinements_ == 0 || formula.node().reliable_digits) {
    return nullptr;
  }
  if (!finer_) {
    finer_ = std::make_unique<Calculator>(inputs_, 2 * digits_ + 20, refinements_ - 1);
  }
  return finer_.get();
}

Measurement Calculator::measure(const Expr& formula) {
  const PrecisionScope precision(with_guard_digits(digits_));
  try {
    const Rational value = exact_(formula);
    return {.value = value, .enclosure = Bounds{value, value}};
  } catch (const NotRational&) {
    // Intervals are the next best.
  } catch (const NotProved&) {
    // They also say why nothing can be proved.
  }
  try {
    return enclosed(formula, interval_(formula));
  } catch (const NotProved& error) {
    return estimated(formula, error.what());
  }
}

Measurement Calculator::enclosed(const Expr& formula, const Interval& enclosure) {
  const Bounds bounds = bounds_of(enclosure);
  const Rational width = bounds.upper - bounds.lower;
  const Rational middle = enclosure.contains_zero() ? 0 : to_rational(enclosure.midpoint());
  if (width <= abs(middle) * power_of_ten(-digits_ - 1)) {
    return {.value = middle, .uncertainty = width, .enclosure = bounds};
  }
  if (Calculator* better = finer(formula)) {
    return better->measure(formula);
  }
  const std::optional<int> reliable = formula.node().reliable_digits;
  if (!reliable) {
    return {.value = middle, .uncertainty = width, .enclosure = bounds};
  }
  Measurement estimate = estimated(formula, "");
  estimate.uncertainty = std::min(estimate.uncertainty, width);
  estimate.enclosure = bounds;
  return estimate;
}

// Without an enclosure, the error is what the algorithm states, or what more precision changes.
Measurement Calculator::estimated(const Expr& formula, std::string obstacle) {
  Rational value;
  try {
    value = to_rational(real_(formula));
  } catch (const NotProved& error) {
    throw Undefined(error.what());
  }
  const int reliable = std::min(formula.node().reliable_digits.value_or(digits_), digits_);
  Rational uncertainty = abs(value) * power_of_ten(-reliable);
  if (Calculator* better = finer(formula)) {
    Measurement closer = better->measure(formula);
    if (!closer.enclosure) {
      closer.uncertainty = std::max(closer.uncertainty, abs(closer.value - value));
      closer.value = closer.uncertainty < abs(closer.value) ? closer.value : 0;
    }
    return closer;
  }
  return {.value = value, .uncertainty = uncertainty, .obstacle = std::move(obstacle)};
}

Decision Calculator::decide(const Condition& statement) {
  const PrecisionScope precision(with_guard_digits(digits_));
  if (const Truth truth = interval_(statement); truth != Truth::unknown) {
    return {.truth = truth, .is_proved = true};
  }
  if (Calculator* better = finer(statement.indicator())) {
    return better->decide(statement);
  }
  // An algorithm of limited accuracy gives a wide enclosure, never a tie.
  const bool may_tie = !statement.indicator().node().reliable_digits;
  if (const Truth truth = may_tie ? tolerant_(statement) : Truth::unknown;
      truth != Truth::unknown) {
    return {.truth = truth, .obstacle = "the two sides are equal to all the digits computed"};
  }
  const std::string& obstacle = interval_.obstacle();
  return {.truth = real_(statement),
          .obstacle = obstacle.empty() ? "the enclosures of the two sides overlap" : obstacle};
}

}  // namespace reprove
