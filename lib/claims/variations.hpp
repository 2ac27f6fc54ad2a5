// What a formula would give after one slip.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "claims/context.hpp"

namespace reprove {

struct Slip {
  std::function<std::string()> describe;  // few slips fit, so few are put into words
  Real value;
};

// A sign flipped, a term dropped, a factor of 2 or 10, or two digits of an input swapped, in the
// formula or in those of the context's quantities that it uses.
std::vector<Slip> slips_within(const Context& context, const Expr& formula,
                               Evaluator<Real>& evaluate);

// Each number that has two neighbouring digits of `value` swapped; the last stands at 10^place.
std::vector<Rational> with_digits_swapped(const Rational& value, long place);

}  // namespace reprove
