#include "numeric/rational.hpp"

#include <cmath>

#include "numeric/storage.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

using boost::multiprecision::mpz_int;

mpz_int numerator_of(const Rational& x) { return numerator(x.storage().value); }
mpz_int denominator_of(const Rational& x) { return denominator(x.storage().value); }
Rational from_integer(const mpz_int& n) {
  return computed<Rational>(mpq_set_z, n.backend().data());
}

// The digits d₁d₂… of d₁.d₂… × 10^exponent, laid out as a person would write them. No zero may
// stand past the `known` digits, where it would look like one of them.
std::string lay_out(const std::string& digits, long exponent, int known) {
  const auto count = static_cast<long>(digits.size());
  if (exponent < -6 || exponent >= known || exponent > std::max(20L, count)) {
    return digits.substr(0, 1) + (count > 1 ? "." + digits.substr(1) : "") + "e" +
           std::to_string(exponent);
  }
  if (exponent < 0) {
    return "0." + std::string(static_cast<std::size_t>(-exponent - 1), '0') + digits;
  }
  const auto whole = static_cast<std::size_t>(exponent + 1);
  if (whole >= digits.size()) {
    return digits + std::string(whole - digits.size(), '0');
  }
  return digits.substr(0, whole) + "." + digits.substr(whole);
}

}  // namespace

Rational::Rational() {
  static const auto zero = std::make_shared<const Storage>();
  storage_ = zero;
}

Rational::Rational(long long value)
    : Rational(computed<Rational>(mpq_set_si, static_cast<long>(value), 1UL)) {}

Rational Rational::from_decimal(std::string_view digits, long exponent) {
  // Base 10 is named because Boost's own constructor reads a leading zero as octal.
  mpz_int integer;
  if (mpz_set_str(integer.backend().data(), std::string(digits).c_str(), 10) != 0) {
    throw InputError("'" + std::string(digits) + "' is not a string of digits");
  }
  return from_integer(integer) * power_of_ten(exponent);
}

Rational Rational::from_double(double value) {
  if (!std::isfinite(value)) {
    throw Undefined("the value is not finite");
  }
  return computed<Rational>(mpq_set_d, value);
}

Rational operator-(const Rational& x) { return computed<Rational>(mpq_neg, backend(x)); }
Rational operator+(const Rational& x, const Rational& y) {
  return computed<Rational>(mpq_add, backend(x), backend(y));
}
Rational operator-(const Rational& x, const Rational& y) {
  return computed<Rational>(mpq_sub, backend(x), backend(y));
}
Rational operator*(const Rational& x, const Rational& y) {
  return computed<Rational>(mpq_mul, backend(x), backend(y));
}
Rational operator/(const Rational& x, const Rational& y) {
  if (y.storage().value.is_zero()) {
    throw Undefined("division by zero");
  }
  return computed<Rational>(mpq_div, backend(x), backend(y));
}
bool operator==(const Rational& x, const Rational& y) {
  return x.storage().value == y.storage().value;
}
std::strong_ordering operator<=>(const Rational& x, const Rational& y) {
  return x.storage().value.compare(y.storage().value) <=> 0;
}

Rational abs(const Rational& x) { return x < Rational() ? -x : x; }

Rational floor(const Rational& x) {
  mpz_int quotient;
  mpz_fdiv_q(quotient.backend().data(), mpq_numref(backend(x)), mpq_denref(backend(x)));
  return from_integer(quotient);
}

Rational sqrt(const Rational& x) {
  if (x < Rational()) {
    throw Undefined("the square root of a negative number");
  }
  Rational root = from_integer(boost::multiprecision::sqrt(numerator_of(x))) /
                  from_integer(boost::multiprecision::sqrt(denominator_of(x)));
  if (root * root != x) {
    throw NotRational("the square root is irrational");
  }
  return root;
}

Rational power_of_ten(long exponent) {
  return computed<Rational>([exponent](mpq_ptr power) {
    mpz_set_ui(mpq_numref(power), 1);
    mpz_ui_pow_ui(exponent < 0 ? mpq_denref(power) : mpq_numref(power), 10,
                  static_cast<unsigned long>(std::labs(exponent)));
  });
}

bool is_integer(const Rational& x) { return denominator_of(x) == 1; }

std::size_t size_in_bits(const Rational& x) {
  return mpz_sizeinbase(mpq_numref(backend(x)), 2) + mpz_sizeinbase(mpq_denref(backend(x)), 2);
}

long decimal_exponent(const Rational& x) {
  if (x == Rational()) {
    return 0;
  }
  // GMP's digit counts may each be one too large, so start above the answer.
  long exponent = static_cast<long>(mpz_sizeinbase(mpq_numref(backend(x)), 10)) -
                  static_cast<long>(mpz_sizeinbase(mpq_denref(backend(x)), 10)) + 1;
  while (abs(x) < power_of_ten(exponent)) {
    --exponent;
  }
  return exponent;
}

double to_double(const Rational& x) {
  MPFR_DECL_INIT(nearest, std::numeric_limits<double>::digits);
  mpfr_set_q(nearest, backend(x), MPFR_RNDN);
  return mpfr_get_d(nearest, MPFR_RNDN);
}

Rational round_to_place(const Rational& x, long place, Rounding mode) {
  if (mode == Rounding::up) {
    return -round_to_place(-x, place, Rounding::down);
  }
  if (mode == Rounding::nearest && x < Rational()) {
    return -round_to_place(-x, place, mode);
  }
  const Rational unit = power_of_ten(place);
  return floor(mode == Rounding::down ? x / unit : x / unit + Rational(1) / 2) * unit;
}

Rational round_to_digits(const Rational& x, int digits, Rounding mode) {
  return round_to_place(x, decimal_exponent(x) - digits + 1, mode);
}

std::string to_decimal(const Rational& x, int digits, Rounding mode) {
  const Rational rounded = round_to_digits(x, digits, mode);
  if (rounded == Rational()) {
    return "0";
  }
  const long exponent = decimal_exponent(rounded);
  std::string text = numerator_of(abs(rounded) * power_of_ten(digits - 1 - exponent)).str();
  text.erase(text.find_last_not_of('0') + 1);
  return (rounded < Rational() ? "-" : "") + lay_out(text, exponent, digits);
}

std::string to_string(const Rational& x) {
  constexpr int longest_decimal = 60;
  return round_to_digits(x, longest_decimal) == x ? to_decimal(x, longest_decimal)
                                                  : x.storage().value.str();
}

}  // namespace reprove
