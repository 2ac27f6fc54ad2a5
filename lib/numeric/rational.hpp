// Exact fractions. Like Real and Interval, this is an immutable handle on a Boost.Multiprecision
// number, so that only the files of this folder pay for compiling Boost.
#pragma once

#include <compare>
#include <string>

#include "reprove/rational.hpp"

namespace reprove {

Rational operator-(const Rational& x);
Rational operator+(const Rational& x, const Rational& y);
Rational operator-(const Rational& x, const Rational& y);
Rational operator*(const Rational& x, const Rational& y);
Rational operator/(const Rational& x, const Rational& y);  // Undefined if y = 0
bool operator==(const Rational& x, const Rational& y);
std::strong_ordering operator<=>(const Rational& x, const Rational& y);

Rational abs(const Rational& x);
Rational floor(const Rational& x);
Rational sqrt(const Rational& x);  // NotRational unless x is a square
Rational power_of_ten(long exponent);
bool is_integer(const Rational& x);
// The bits in the numerator and the denominator together.
std::size_t size_in_bits(const Rational& x);
// The n with 10^n ≤ |x| < 10^(n+1), or 0 for zero.
long decimal_exponent(const Rational& x);
double to_double(const Rational& x);  // the nearest

enum class Rounding { nearest, down, up };  // nearest takes a tie away from zero
// To a multiple of 10^place.
Rational round_to_place(const Rational& x, long place, Rounding mode = Rounding::nearest);
Rational round_to_digits(const Rational& x, int digits, Rounding mode = Rounding::nearest);

// A decimal of at most `digits` significant digits, without trailing zeros: "0.00123", "2.96e-7".
std::string to_decimal(const Rational& x, int digits, Rounding mode = Rounding::nearest);
// Exactly: a decimal if it has a short one, otherwise "1/3".
std::string to_string(const Rational& x);

}  // namespace reprove
