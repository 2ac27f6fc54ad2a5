#include "numeric/real.hpp"

#include "numeric/storage.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

constexpr long greatest_exponent = 1L << 19;

void set_digits(int digits) {
  boost::multiprecision::mpfr_float::default_precision(static_cast<unsigned>(digits));
  boost::multiprecision::mpfi_float::default_precision(static_cast<unsigned>(digits));
}

}  // namespace

PrecisionScope::PrecisionScope(int digits)
    : previous_digits_(working_digits()),
      previous_least_exponent_(mpfr_get_emin()),
      previous_greatest_exponent_(mpfr_get_emax()) {
  set_digits(digits);
  mpfr_set_emin(-greatest_exponent);
  mpfr_set_emax(greatest_exponent);
}

PrecisionScope::~PrecisionScope() {
  set_digits(previous_digits_);
  mpfr_set_emin(previous_least_exponent_);
  mpfr_set_emax(previous_greatest_exponent_);
}

int working_digits() {
  return static_cast<int>(boost::multiprecision::mpfr_float::default_precision());
}

Real::Real() {
  static const auto zero = std::make_shared<const Storage>();
  storage_ = zero;
}
Real::Real(double value) : Real(computed<Real>(mpfr_set_d, value, MPFR_RNDN)) {}
Real::Real(const Rational& value) : Real(nearest(mpfr_set_q, value)) {}
Real Real::from_integer(long value) { return computed<Real>(mpfr_set_si, value, MPFR_RNDN); }
Real Real::pi() { return nearest(mpfr_const_pi); }

Real& Real::operator+=(const Real& y) { return *this = *this + y; }
Real& Real::operator-=(const Real& y) { return *this = *this - y; }
Real& Real::operator*=(const Real& y) { return *this = *this * y; }
Real& Real::operator/=(const Real& y) { return *this = *this / y; }

Real operator-(const Real& x) { return nearest(mpfr_neg, x); }
Real operator+(const Real& x, const Real& y) { return nearest(mpfr_add, x, y); }
Real operator-(const Real& x, const Real& y) { return nearest(mpfr_sub, x, y); }
Real operator*(const Real& x, const Real& y) { return nearest(mpfr_mul, x, y); }
Real operator/(const Real& x, const Real& y) { return nearest(mpfr_div, x, y); }
bool operator==(const Real& x, const Real& y) { return x.storage().value == y.storage().value; }
std::partial_ordering operator<=>(const Real& x, const Real& y) {
  if (mpfr_unordered_p(backend(x), backend(y)) != 0) {
    return std::partial_ordering::unordered;
  }
  return x.storage().value.compare(y.storage().value) <=> 0;
}

Real pow(const Real& base, const Real& exponent) { return nearest(mpfr_pow, base, exponent); }
Real sqrt(const Real& x) { return nearest(mpfr_sqrt, x); }
Real exp(const Real& x) { return nearest(mpfr_exp, x); }
Real log(const Real& x) { return nearest(mpfr_log, x); }
Real abs(const Real& x) { return x < Real() ? -x : x; }
Real sin(const Real& x) { return nearest(mpfr_sin, x); }
Real cos(const Real& x) { return nearest(mpfr_cos, x); }
Real atan2(const Real& y, const Real& x) { return nearest(mpfr_atan2, y, x); }

bool isfinite(const Real& x) { return mpfr_number_p(backend(x)) != 0; }
double to_double(const Real& x) { return x.storage().value.convert_to<double>(); }

Rational to_rational(const Real& x) {
  if (!isfinite(x)) {
    throw Undefined("the value is not finite");
  }
  return computed<Rational>(mpfr_get_q, backend(x));
}

}  // namespace reprove
