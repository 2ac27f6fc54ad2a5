#include "simulation/solver/range.hpp"

#include <limits>

#include "support/errors.hpp"

namespace reprove::simulation {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr Range whole_line{-infinity, infinity};

Range not_negative(const Range& x) { return {std::max(x.lo, 0.0), std::max(x.hi, 0.0)}; }

// Of the values at the four corners. A corner without one is 0 · ∞, which the others bound.
template <class Operation>
Range at_corners(const Range& x, const Range& y, const Operation& operation) {
  Range range{infinity, -infinity};
  for (const double value : {operation(x.lo, y.lo), operation(x.lo, y.hi), operation(x.hi, y.lo),
                             operation(x.hi, y.hi)}) {
    range = {std::min(range.lo, value), std::max(range.hi, value)};
  }
  return range.lo <= range.hi ? range : Range{};
}

// Over a length of 1 an elementary function is close to a parabola. The rises over the two halves
// of a parabola differ by a factor of 3 or more if its vertex lies between the ends.
bool looks_monotone(double (&f)(double), const Range& x, double at_lo, double at_hi) {
  const double middle = f((x.lo + x.hi) / 2);
  const double first = middle - at_lo;
  const double second = at_hi - middle;
  const double rounding = 4 * std::numeric_limits<double>::epsilon() * std::abs(middle);
  return x.width() <= 1 && 3 * std::abs(first - second) <= std::abs(first + second) + 3 * rounding;
}

}  // namespace

Range operator*(const Range& x, const Range& y) {
  return at_corners(x, y, [](double a, double b) { return a * b; });
}

Range reciprocal(const Range& x) {
  if (x.least_size() > 0) {
    return {1 / x.hi, 1 / x.lo};
  }
  return x.lo == 0 ? Range{1 / std::abs(x.hi), infinity} : whole_line;
}

double whole_power(double x, long n) {
  if (n <= 1) {
    return n == 1 ? x : n == 0 ? 1 : 1 / whole_power(x, -n);
  }
  const double root = whole_power(x, n / 2);
  return n % 2 == 0 ? root * root : root * root * x;
}

Range whole_power(const Range& x, long n) {
  if (n < 0) {
    return reciprocal(whole_power(x, -n));
  }
  const Range base = n % 2 == 0 ? Range{x.least_size(), x.greatest_size()} : x;
  return {whole_power(base.lo, n), whole_power(base.hi, n)};
}

Range power(const Range& base, const Range& exponent) {
  if (exponent.width() == 0 && exponent.lo == std::round(exponent.lo) &&
      std::abs(exponent.lo) <= std::numeric_limits<int>::max()) {
    return whole_power(base, std::lround(exponent.lo));
  }
  return at_corners(not_negative(base), exponent,
                    [](double a, double b) { return std::pow(a, b); });
}

bool needs_positive(const ElementaryFunction& function) {
  return function.name == "sqrt" || function.name == "log";
}

Range range_of(const ElementaryFunction& function, const Range& x) {
  double (&f)(double) = function.values.in_double;
  const bool is_one_sided = needs_positive(function);
  const Range inside = is_one_sided ? not_negative(x) : x;
  const double at_lo = f(inside.lo);
  const double at_hi = f(inside.hi);
  if (is_one_sided || function.name == "exp" || x.width() == 0 ||
      looks_monotone(f, x, at_lo, at_hi)) {
    return Range::between(at_lo, at_hi);
  }
  if (!std::isfinite(x.width()) || std::isnan(at_lo) || std::isnan(at_hi)) {
    return whole_line;
  }
  try {
    const PrecisionScope precision(std::numeric_limits<double>::max_digits10);
    const Interval exact = function.values.in_intervals(Interval(Real(x.lo), Real(x.hi)));
    return {to_double(exact.lower()), to_double(exact.upper())};
  } catch (const NoValue&) {
    return whole_line;
  }
}

}  // namespace reprove::simulation
