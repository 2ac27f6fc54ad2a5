// The value of one elementary instruction, in each of the four arithmetics.
#pragma once

#include "expression/node.hpp"
#include "numeric/scalar.hpp"

namespace reprove {

// For the arithmetic instructions and the functions; one of a single argument ignores `y`.
// Throws a NoValue in place of returning anything that is not finite.
template <class T>
T elementary(const Action& action, const T& x, const T& y);

// For Op::less, less_equal and equal. In double and Real, values that agree to half the digits are
// equal.
template <class T>
Truth compare(Op op, const T& x, const T& y);

}  // namespace reprove
