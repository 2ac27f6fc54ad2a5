// Discs of the complex plane in double: interval arithmetic that is fast enough to sweep a line.
//
// Every result holds the exact one for all points of its operands. Only the IEEE 754 bounds on
// + − × ÷ and sqrt are relied on. Where nothing can be said the radius is infinite or not a number,
// and so fails every test of the form `bound < limit`.
#pragma once

#include <cmath>
#include <limits>

#include "numeric/interval.hpp"

namespace reprove::stability {

constexpr double ulp = std::numeric_limits<double>::epsilon();
constexpr double infinity = std::numeric_limits<double>::infinity();

// The least and the greatest size whose squares and products are still far from the ends of double.
constexpr double tiny = 1e-139;
constexpr double huge = 1e150;
constexpr double underflow = 1e-290;  // covers whatever is lost below the least double

// Bounds on a non-negative number that took at most 12 roundings to compute.
inline double up(double x) { return x * (1 + 8 * ulp) + underflow; }
inline double down(double x) { return x * (1 - 8 * ulp) - underflow; }

struct Ball {
  Ball() = default;
  explicit Ball(double real, double imaginary = 0, double within = 0)
      : re(real), im(imaginary), radius(within) {}
  explicit Ball(const Interval& x);

  double re = 0;
  double im = 0;
  double radius = 0;
};

inline bool is_exact_zero(const Ball& z) { return z.re == 0 && z.im == 0 && z.radius == 0; }
// The modulus of the centre, to three roundings; an overestimate only below `tiny`.
inline double modulus(const Ball& z) {
  const double square = z.re * z.re + z.im * z.im;
  return square > tiny * tiny / 100 ? std::sqrt(square) : std::abs(z.re) + std::abs(z.im);
}
inline double greatest(const Ball& z) { return is_exact_zero(z) ? 0 : up(modulus(z) + z.radius); }
inline double least(const Ball& z) {
  const double centre = modulus(z);
  return centre > tiny && centre < huge ? std::fmax(0, down(down(centre) - z.radius)) : 0;
}
inline Ball centre(const Ball& z) { return Ball(z.re, z.im); }

inline Ball operator-(const Ball& z) { return Ball(-z.re, -z.im, z.radius); }
inline Ball operator+(const Ball& a, const Ball& b) {
  if (is_exact_zero(a) || is_exact_zero(b)) {
    return is_exact_zero(a) ? b : a;
  }
  const double re = a.re + b.re;
  const double im = a.im + b.im;
  return Ball(re, im, up(a.radius + b.radius + ulp * (std::abs(re) + std::abs(im))));
}
inline Ball operator-(const Ball& a, const Ball& b) { return a + -b; }
inline Ball operator*(const Ball& a, const Ball& b) {
  if (is_exact_zero(a) || is_exact_zero(b)) {
    return {};
  }
  const double x = modulus(a);
  const double y = modulus(b);
  return Ball(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re,
              up(x * b.radius + y * a.radius + a.radius * b.radius + 2 * ulp * (x * y)));
}
Ball operator/(const Ball& a, const Ball& b);

Ball exp(const Ball& z);
Ball log(const Ball& z);  // principal
// A disc that holds both.
Ball hull(const Ball& a, const Ball& b);

}  // namespace reprove::stability
