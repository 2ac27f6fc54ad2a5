// Arithmetic that drops zeros and ones as they arise, so that a Jacobian or a matrix product is as
// sparse as its operands. The operators themselves keep a formula as it was written.
#pragma once

#include "expression/node.hpp"

namespace reprove::sparse {

inline bool is_zero(const Expr& x) { return is_constant(x, Rational()); }

inline Expr plus(const Expr& x, const Expr& y) { return is_zero(x) ? y : is_zero(y) ? x : x + y; }
inline Expr minus(const Expr& x, const Expr& y) { return is_zero(y) ? x : is_zero(x) ? -y : x - y; }
inline Expr times(const Expr& x, const Expr& y) {
  if (is_zero(x) || is_constant(y, 1)) {
    return x;
  }
  return is_zero(y) || is_constant(x, 1) ? y : x * y;
}

}  // namespace reprove::sparse
