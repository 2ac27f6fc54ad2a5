#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "numeric/printed_number.hpp"
#include "syntax/refusal.hpp"

namespace reprove {
namespace {

using testing::AllOf;
using testing::HasSubstr;

void expect_reading(const std::string& text, long long units, long place, int digits) {
  SCOPED_TRACE(text);
  const PrintedNumber number = parse_number(text);
  EXPECT_EQ(to_string(number.value), to_string(units * power_of_ten(place)));
  EXPECT_EQ(number.place, place);
  EXPECT_EQ(number.significant_digits, digits);
  EXPECT_EQ(number.text, text);
}

std::string number_refusal(const std::string& text) {
  return refusal([&] { parse_number(text); });
}

TEST(ParseNumber, ReadsEveryMinusSign) {
  for (const char* text : {"-4.46", "− 4.46", "–4.46", "−4,46", " -4.46 ", "$-4.46$"}) {
    expect_reading(text, -446, -2, 3);
  }
}

TEST(ParseNumber, ReadsEverySpellingOfAPowerOfTen) {
  for (const char* text :
       {"2.96 × 10^-7", "2.96×10⁻⁷", "2.96 × 10−7", "2.96\\times 10^{-7}", "2.96E-07",
        "2.96·10^(-7)", "2.96e−7", "2.96 x 10^-7", "2.96*10**-7", "2,96 \\cdot 10^{-7}"}) {
    expect_reading(text, 296, -9, 3);
  }
  expect_reading("10⁻¹²", 1, -12, 1);
  expect_reading("1.0e+5", 10, 4, 2);
}

TEST(ParseNumber, TakesTheLastPlaceFromTrailingZeros) {
  expect_reading(".09", 9, -2, 1);
  expect_reading("0.000030", 30, -6, 2);
  expect_reading("740.0", 7400, -1, 4);
  expect_reading("36.47%", 3647, -4, 4);
  expect_reading("-0.00", 0, -2, 0);
}

TEST(ParseNumber, TellsDecimalCommasFromGroups) {
  expect_reading("0,704", 704, -3, 3);
  expect_reading("4,44", 444, -2, 3);
  expect_reading("1313,590", 1313590, -3, 7);
  for (const char* text : {"1,313.59", "1.313,59", "1 313,59", "1'313.59"}) {
    expect_reading(text, 131359, -2, 6);
  }
  for (const char* text : {"100 000", "100\u2009000", "100\u202F000", "100_000"}) {
    expect_reading(text, 100000, 0, 6);
  }
  expect_reading("1,000,000", 1000000, 0, 7);
  expect_reading("0.364 738 9", 3647389, -7, 7);
}

TEST(ParseNumber, NamesBothReadingsOfAnAmbiguousComma) {
  EXPECT_THAT(number_refusal("100,000"), AllOf(HasSubstr("100000"), HasSubstr("100.000")));
}

TEST(ParseNumber, DoesNotReadOctal) { expect_reading("0704", 704, 0, 3); }

TEST(ParseNumber, KeepsAFractionExact) {
  const PrintedNumber number = parse_number("1/69.4");
  EXPECT_TRUE(number.value == Rational(10) / 694);
  EXPECT_FALSE(number.place);
}

TEST(ParseNumber, RefusesWhatIsNoNumber) {
  for (const char* text : {"", "-", ".", "abc", "nan", "inf", "1.2.3", "1e", "0x10", "1/0", "1/2/3",
                           "--1", "1 2", "12,34.5", "2.96 × 107", "1½", "2^3", "1e(3", "1 + 1"}) {
    EXPECT_THAT(number_refusal(text), HasSubstr("is not a number")) << text;
  }
}

TEST(ParseNumber, StatesItsLimits) {
  EXPECT_THAT(number_refusal("1e99999999999999999999"), HasSubstr("at most 10000"));
  EXPECT_THAT(number_refusal(std::string(10'001, '7')), HasSubstr("at most 10000 digits"));
  EXPECT_EQ(parse_number("0." + std::string(2000, '3')).place, -2000);
}

TEST(ParseNumber, GivesTheSameDigitsInEveryStyle) {
  EXPECT_TRUE(rc::check([] {
    const long long whole = *rc::gen::inRange(0, 100'000);
    const long long decimals = *rc::gen::inRange(1000, 10'000);
    const long power = *rc::gen::inRange(-300, 300);
    const std::string mark = *rc::gen::element<std::string>(".", ",", "{,}");
    const std::string scale = *rc::gen::element<std::string>("e", "E", " × 10^", "·10^", "*10**");
    const PrintedNumber number =
        parse_number("−" + std::to_string(whole) + mark + std::to_string(decimals) + scale +
                     std::to_string(power));
    RC_ASSERT(number.value == -(whole * 10'000 + decimals) * power_of_ten(power - 4));
    RC_ASSERT(number.place == power - 4);
  }));
}

TEST(ParseNumber, ReadsWhatRationalsPrint) {
  EXPECT_TRUE(rc::check([](int numerator) {
    const Rational x =
        Rational(numerator) / *rc::gen::inRange(1, 1000) * power_of_ten(*rc::gen::inRange(-40, 40));
    RC_ASSERT(parse_number(to_string(x)).value == x);
  }));
}

}  // namespace
}  // namespace reprove
