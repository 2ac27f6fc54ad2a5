#include <algorithm>

#include "expression/tape.hpp"
#include "expression/transform.hpp"
#include "reprove/check.hpp"
#include "support/errors.hpp"

namespace reprove {

Condition Domain::Range::condition() const {
  Condition inside = always();
  if (lower != End::infinite) {
    inside = lower == End::included ? lo <= variable : lo < variable;
  }
  if (upper != End::infinite) {
    inside = inside && (upper == End::included ? variable <= hi : variable < hi);
  }
  return inside;
}

Condition Domain::condition() const {
  Condition inside = always();
  for (const Range& range : ranges_) {
    inside = inside && range.condition();
  }
  return inside && hypotheses_;
}

Domain Domain::with(Range range) const {
  if (range.variable.node().op != Op::symbol) {
    throw InputError("'" + to_text(range.variable) + "' is not a symbol, so it cannot vary");
  }
  Tape formulas;  // gives equal formulas one slot
  if (range.lower != Range::End::infinite && range.upper != Range::End::infinite &&
      formulas.add(range.lo) == formulas.add(range.hi)) {
    range.lower = range.upper = Range::End::included;
  }
  Domain wider = *this;
  const auto old = std::ranges::find_if(
      wider.ranges_, [&](const Range& other) { return same_node(other.variable, range.variable); });
  if (old == wider.ranges_.end()) {
    wider.ranges_.push_back(std::move(range));
  } else {
    *old = std::move(range);
  }
  return wider;
}

Domain Domain::vary(const Expr& variable, const Expr& lo, const Expr& hi) const {
  return with({variable, lo, hi});
}
Domain Domain::vary_log(const Expr& variable, const Expr& lo, const Expr& hi) const {
  return with({.variable = variable, .lo = lo, .hi = hi, .logarithmic = true});
}
Domain Domain::vary_above(const Expr& variable, const Expr& lo) const {
  return with({.variable = variable, .lo = lo, .upper = Range::End::infinite});
}
Domain Domain::vary_from(const Expr& variable, const Expr& lo) const {
  return with({variable, lo, {}, false, Range::End::included, Range::End::infinite});
}
Domain Domain::vary_below(const Expr& variable, const Expr& hi) const {
  return with({.variable = variable, .hi = hi, .lower = Range::End::infinite});
}
Domain Domain::vary_freely(const Expr& variable) const {
  return with({.variable = variable, .lower = Range::End::infinite, .upper = Range::End::infinite});
}

Domain Domain::where(const Condition& hypothesis) const {
  Domain narrower = *this;
  narrower.hypotheses_ = hypotheses_ && hypothesis;
  return narrower;
}

}  // namespace reprove
