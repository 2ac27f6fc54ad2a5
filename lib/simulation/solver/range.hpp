// Cheap interval arithmetic in double. It is not rounded outwards and proves nothing: it tells the
// solver where to look, and how much of a number is rounding error.
#pragma once

#include <algorithm>
#include <cmath>

#include "expression/functions.hpp"

namespace reprove::simulation {

struct Range {
  static Range between(double a, double b) { return {std::min(a, b), std::max(a, b)}; }
  static Range around(double centre, double radius) { return {centre - radius, centre + radius}; }

  [[nodiscard]] double width() const { return lo == hi ? 0 : hi - lo; }  // also of ∞ alone
  [[nodiscard]] double least_size() const { return std::max({lo, -hi, 0.0}); }
  [[nodiscard]] double greatest_size() const { return std::max(std::abs(lo), std::abs(hi)); }

  double lo = 0;
  double hi = 0;
};

inline Range operator-(const Range& x) { return {-x.hi, -x.lo}; }
inline Range operator+(const Range& x, const Range& y) { return {x.lo + y.lo, x.hi + y.hi}; }
inline Range operator-(const Range& x, const Range& y) { return x + -y; }
Range operator*(const Range& x, const Range& y);
Range reciprocal(const Range& x);
Range whole_power(const Range& x, long n);
// These two leave out the negative part of an argument that must not have one.
Range power(const Range& base, const Range& exponent);
Range range_of(const ElementaryFunction& function, const Range& x);

double whole_power(double x, long n);
// Whether the function's domain ends at zero.
bool needs_positive(const ElementaryFunction& function);

}  // namespace reprove::simulation
