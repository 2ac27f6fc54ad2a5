#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "numeric/scalar.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

Rational fraction(long long numerator, long long denominator) {
  return Rational(numerator) / denominator;
}

Rational any_fraction() {
  return fraction(*rc::gen::inRange(-1'000'000, 1'000'000), *rc::gen::inRange(1, 1'000'000));
}

TEST(Rational, ReadsALeadingZeroAsDecimal) { EXPECT_EQ(Rational::from_decimal("0704", 0), 704); }

TEST(Rational, IsWrittenAsAPersonWouldWriteIt) {
  EXPECT_EQ(to_decimal(fraction(2, 3), 4), "0.6667");
  EXPECT_EQ(to_decimal(fraction(-2, 3), 4, Rounding::up), "-0.6666");
  EXPECT_EQ(to_decimal(fraction(9999, 10), 3), "1e3");
  EXPECT_EQ(to_decimal(Rational::from_decimal("296", -9), 10), "2.96e-7");
  EXPECT_EQ(to_decimal(power_of_ten(30), 5), "1e30");
  EXPECT_EQ(to_string(fraction(1, 8)), "0.125");
  EXPECT_EQ(to_string(fraction(-1, 3)), "-1/3");
}

TEST(Rational, HasASquareRootOnlyIfItIsASquare) {
  EXPECT_EQ(sqrt(fraction(9, 4)), fraction(3, 2));
  EXPECT_THROW(sqrt(Rational(2)), NotRational);
  EXPECT_THROW(sqrt(Rational(-4)), Undefined);
  EXPECT_THROW(Rational(1) / 0, Undefined);
}

TEST(Rational, ConvertsToTheNearestDouble) { EXPECT_EQ(to_double(fraction(1, 10)), 0.1); }

RC_GTEST_PROP(Rational, DirectedRoundingBracketsTheValue, ()) {
  const Rational x = any_fraction();
  const int digits = *rc::gen::inRange(1, 12);
  const Rational down = round_to_digits(x, digits, Rounding::down);
  const Rational up = round_to_digits(x, digits, Rounding::up);
  RC_ASSERT((down <= x && x <= up));
  RC_ASSERT((up - down <= abs(x) * power_of_ten(1 - digits)));
}

TEST(Real, KeepsAThousandDigits) {
  const PrecisionScope precision(1000);
  EXPECT_TRUE(abs(4 * atan2(Real(1), Real(1)) - Real::pi()) < Real(power_of_ten(-998)));
  EXPECT_TRUE(abs(to_rational(Real(1) / 3) - fraction(1, 3)) < power_of_ten(-999));
}

TEST(Real, GetsItsPrecisionBackAfterAScope) {
  const int before = working_digits();
  { const PrecisionScope precision(200); }
  EXPECT_EQ(working_digits(), before);
}

RC_GTEST_PROP(Interval, EnclosesTheExactResult, ()) {
  const PrecisionScope precision(*rc::gen::inRange(5, 60));
  const Rational x = any_fraction();
  const Rational y = any_fraction();
  RC_PRE(y != 0);
  const Interval a(x);
  const Interval b(y);
  RC_ASSERT((a * b - a / b + square(a)).contains(x * y - x / y + x * x));
  RC_ASSERT(sqrt(square(a)).contains(abs(x)));
  RC_ASSERT(exp(log(abs(b))).contains(abs(y)));
  RC_ASSERT((square(sin(a)) + square(cos(a))).contains(1));
  RC_ASSERT(min(a, b).contains(std::min(x, y)));
  RC_ASSERT(max(a, b).contains(std::max(x, y)));
}

TEST(Interval, AnswersUnknownWhereTwoOverlap) {
  const Interval third(fraction(1, 3));
  EXPECT_EQ(is_less(third, third), Truth::unknown);
  EXPECT_EQ(is_less(third, 1), Truth::yes);
  EXPECT_EQ(is_less(Interval(1), Interval(1)), Truth::no);
  EXPECT_EQ(is_less_or_equal(Interval(1), Interval(1)), Truth::yes);
}

TEST(Interval, TellsAValueThatDoesNotExistFromOneThatMayNot) {
  const Interval around_zero(Real(-1), Real(1));
  EXPECT_THROW(1 / Interval(), Undefined);
  EXPECT_THROW(1 / around_zero, NotProved);
  EXPECT_THROW(log(Interval(-1)), Undefined);
  EXPECT_THROW(sqrt(around_zero), NotProved);
  EXPECT_THROW(sqrt(Interval(-2)), Undefined);
  EXPECT_THROW(1 / cos(Interval::pi() / 2), NotProved);
}

}  // namespace
}  // namespace reprove
