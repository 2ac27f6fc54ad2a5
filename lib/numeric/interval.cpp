#include "numeric/interval.hpp"

#include <algorithm>

#include "numeric/storage.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

mpfr_srcptr left(const Interval& x) { return &backend(x)->left; }
mpfr_srcptr right(const Interval& x) { return &backend(x)->right; }

}  // namespace

void require(Truth in_domain, const std::string& fault) {
  if (in_domain == Truth::no) {
    throw Undefined(fault);
  }
  if (in_domain == Truth::unknown) {
    throw NotProved("cannot rule out " + fault);
  }
}

Interval::Interval() {
  static const Interval zero = from_integer(0);
  storage_ = zero.storage_;
}
Interval::Interval(double value) : Interval(Rational::from_double(value)) {}
Interval::Interval(const Rational& value) : Interval(outward(mpfi_set_q, value)) {}
Interval::Interval(const Real& value) : Interval(outward(mpfi_set_fr, value)) {}
Interval::Interval(const Real& lower, const Real& upper)
    : Interval(outward(mpfi_interv_fr, lower, upper)) {}
Interval Interval::from_integer(long value) { return computed<Interval>(mpfi_set_si, value); }
Interval Interval::pi() { return outward(mpfi_const_pi); }

Interval& Interval::operator+=(const Interval& y) { return *this = *this + y; }
Interval& Interval::operator-=(const Interval& y) { return *this = *this - y; }
Interval& Interval::operator*=(const Interval& y) { return *this = *this * y; }
Interval& Interval::operator/=(const Interval& y) { return *this = *this / y; }

Real Interval::lower() const { return computed<Real>(mpfi_get_left, backend(*this)); }
Real Interval::upper() const { return computed<Real>(mpfi_get_right, backend(*this)); }
Real Interval::midpoint() const { return computed<Real>(mpfi_mid, backend(*this)); }
Real Interval::width() const { return computed<Real>(mpfi_diam_abs, backend(*this)); }
Real Interval::magnitude() const { return abs(*this).upper(); }
Real Interval::mignitude() const { return abs(*this).lower(); }
bool Interval::is_zero() const { return mpfr_zero_p(left(*this)) && mpfr_zero_p(right(*this)); }
bool Interval::contains_zero() const { return mpfi_has_zero(backend(*this)) != 0; }
bool Interval::contains(const Rational& x) const {
  return mpfr_cmp_q(left(*this), backend(x)) <= 0 && mpfr_cmp_q(right(*this), backend(x)) >= 0;
}
bool Interval::strictly_contains(const Interval& inner) const {
  return mpfr_less_p(left(*this), left(inner)) != 0 && mpfr_less_p(right(inner), right(*this)) != 0;
}

Interval operator-(const Interval& x) { return outward(mpfi_neg, x); }
Interval operator+(const Interval& x, const Interval& y) { return outward(mpfi_add, x, y); }
Interval operator-(const Interval& x, const Interval& y) { return outward(mpfi_sub, x, y); }
Interval operator*(const Interval& x, const Interval& y) { return outward(mpfi_mul, x, y); }
Interval operator/(const Interval& x, const Interval& y) {
  if (y.contains_zero()) {
    require(y.is_zero() ? Truth::no : Truth::unknown, "division by zero");
  }
  return outward(mpfi_div, x, y);
}

Interval square(const Interval& x) { return outward(mpfi_sqr, x); }
Interval pow(const Interval& base, const Interval& exponent) {
  if (is_less(0, base) != Truth::yes) {
    if (is_less_or_equal(0, base) != Truth::yes || is_less(0, exponent) != Truth::yes) {
      throw NotProved("the base of a power may not be positive");
    }
    return base.is_zero() ? base : hull(Interval(), pow(Interval(base.upper()), exponent));
  }
  return exp(exponent * log(base));
}
Interval sqrt(const Interval& x) {
  require(is_less_or_equal(0, x), "the square root of a negative number");
  return outward(mpfi_sqrt, x);
}
Interval exp(const Interval& x) { return outward(mpfi_exp, x); }
Interval log(const Interval& x) {
  require(is_less(0, x), "the logarithm of a number that is not positive");
  return outward(mpfi_log, x);
}
Interval abs(const Interval& x) { return outward(mpfi_abs, x); }
Interval sin(const Interval& x) { return periodic(mpfi_sin, x); }
Interval cos(const Interval& x) { return periodic(mpfi_cos, x); }
Interval atan(const Interval& x) { return outward(mpfi_atan, x); }
Interval min(const Interval& x, const Interval& y) {
  return {std::min(x.lower(), y.lower()), std::min(x.upper(), y.upper())};
}
Interval max(const Interval& x, const Interval& y) { return -min(-x, -y); }

Interval hull(const Interval& x, const Interval& y) { return outward(mpfi_union, x, y); }
bool overlap(const Interval& x, const Interval& y) {
  return is_less(x, y) != Truth::yes && is_less(y, x) != Truth::yes;
}

bool is_thin(const Interval& x) {
  return x.width() <=
         Real(power_of_ten(-working_digits() / 2)) * (x.contains_zero() ? Real(1) : x.magnitude());
}

Truth is_less(const Interval& x, const Interval& y) {
  if (mpfr_less_p(right(x), left(y)) != 0) {
    return Truth::yes;
  }
  return mpfr_greaterequal_p(left(x), right(y)) != 0 ? Truth::no : Truth::unknown;
}

Truth is_less_or_equal(const Interval& x, const Interval& y) {
  const Truth greater = is_less(y, x);
  if (greater == Truth::unknown) {
    return greater;
  }
  return greater == Truth::yes ? Truth::no : Truth::yes;
}

Interval indicator(Truth truth) {
  return {truth == Truth::yes ? 1 : 0, truth == Truth::no ? 0 : 1};
}

double to_double(const Interval& x) { return to_double(x.midpoint()); }

}  // namespace reprove
