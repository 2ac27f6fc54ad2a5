// A Rational as two integers, for other libraries of exact arithmetic.
#pragma once

#include <string>

#include "numeric/rational.hpp"

namespace reprove {

// In lowest terms and in decimal digits. The sign is the numerator's.
struct Ratio {
  std::string numerator;
  std::string denominator;
};
Ratio to_ratio(const Rational& x);
Rational from_ratio(const Ratio& ratio);

}  // namespace reprove
