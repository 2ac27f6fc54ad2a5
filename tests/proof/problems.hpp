// Short ways to state a problem.
#pragma once

#include <gmock/gmock.h>

#include <vector>

#include "proof/prove.hpp"
#include "reprove/model.hpp"

namespace reprove::proof {

using Outcome = Attempt::Outcome;
using Ranges = std::vector<Problem::Range>;

inline const Expr a = symbol("a"), b = symbol("b"), c = symbol("c");
inline const Expr x = symbol("x"), y = symbol("y"), z = symbol("z");

inline Problem::Range any(const Expr& v) { return {v, always()}; }
inline Problem::Range positive(const Expr& v) { return {v, v > 0, 0}; }
inline Problem::Range non_negative(const Expr& v) { return {v, v >= 0, 0}; }
inline Problem::Range between(const Expr& v, const Expr& lo, const Expr& hi) {
  return {v, lo < v && v < hi, lo, hi};
}
inline Ranges all_positive(const std::vector<Expr>& variables) {
  Ranges ranges;
  ranges.reserve(variables.size());
  for (const Expr& v : variables) {
    ranges.push_back(positive(v));
  }
  return ranges;
}

inline Outcome outcome(const Ranges& ranges, const Condition& statement,
                       const Condition& given = always()) {
  return prove({ranges, given, statement}).outcome;
}

}  // namespace reprove::proof
