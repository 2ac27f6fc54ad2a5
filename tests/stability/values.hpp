#pragma once

#include <gmock/gmock.h>

#include <string>

#include "expression/evaluator.hpp"
#include "support/errors.hpp"

namespace reprove::testing {

inline const PrecisionScope fifty_digits(50);

template <class T = double>
T value(const Expr& formula) {
  return Evaluator<T>()(formula);
}
template <class T = double>
Truth truth(const Condition& condition) {
  return Evaluator<T>()(condition);
}

// |x − y| in Real.
inline double distance(const Expr& x, const Expr& y) { return to_double(value<Real>(abs(x - y))); }

// The enclosure of `formula` holds `expected` and is narrower than `width`.
inline ::testing::AssertionResult encloses(const Expr& formula, const Expr& expected,
                                           double width) {
  const auto box = value<Interval>(formula);
  if (overlap(box, value<Interval>(expected)) && to_double(box.width()) <= width) {
    return ::testing::AssertionSuccess();
  }
  return ::testing::AssertionFailure()
         << to_double(box) << " ± " << to_double(box.width()) / 2 << " against " << value(expected);
}

// The message of the Error that evaluating `formula` in T throws.
template <class Error, class T = double>
std::string failure(const Expr& formula) {
  try {
    value<T>(formula);
  } catch (const Error& error) {
    return error.what();
  }
  return "no failure";
}

}  // namespace reprove::testing
