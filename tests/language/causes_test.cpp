// The search for a witness, and the usual slips.
#include <rapidcheck.h>

#include "language/checked.hpp"
#include "numeric/rational.hpp"

namespace reprove::paper_file {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;

const std::string rounded = R"toml([parameters]
a = { value = "0.20", rounded = true }
b = { value = "3.0", rounded = true }
c = "0.20")toml";

TEST(WitnessSearch, FindsOneWitnessForAllTheNumbers) {
  const Results results = checked(rounded + number("a*b", "0.606654") + number("b/a", "14.66339") +
                                  number("a + b", "3.2"));
  EXPECT_EQ(verdicts(results), "rounding rounding agrees");
  EXPECT_THAT(results.claims[0].cause, HasSubstr("a = 0.2034"));
  EXPECT_EQ(results.claims[0].cause, results.claims[1].cause);
}

TEST(WitnessSearch, FitsNoneToASingleNumber) {
  const Results results = checked(rounded + number("10*a", "2.03") + number("100*a", "19.7"));
  EXPECT_EQ(verdicts(results), "unexplained unexplained");
  EXPECT_THAT(results.notes, testing::Contains(HasSubstr("no one set")));
}

TEST(WitnessSearch, SpoilsNoNumberThatAgrees) {
  EXPECT_EQ(verdicts(checked(rounded + number("10*a", "2.03") + number("100*a", "20.0"))),
            "unexplained agrees");
}

TEST(WitnessSearch, MovesOnlyRoundedInputsAndOnlyWithinTheirRounding) {
  EXPECT_EQ(verdicts(checked(rounded + number("10*c", "2.03") + number("10*a", "2.11") +
                             number("100*a", "20.3"))),
            "erratum erratum rounding");
}

TEST(WitnessSearch, RecoversAnyInputsThatTheAuthorsMayHaveUsed) {
  EXPECT_TRUE(rc::check([] {
    const Rational a = Rational(*rc::gen::inRange(195'100, 204'900)) / 1'000'000;
    const Rational b = Rational(*rc::gen::inRange(2'951'000, 3'049'000)) / 1'000'000;
    const auto printed = [](const Rational& x) { return to_decimal(x, *rc::gen::inRange(3, 12)); };
    std::string file = rounded + number("a*b", printed(a * b));
    file += number("b/a^3", printed(b / a / a / a));
    file += number("1/(b - 10*a)", printed(1 / (b - 10 * a)));
    for (const ClaimResult& claim : checked(file).claims) {
      RC_ASSERT(claim.failures.empty());
    }
  }));
}

TEST(WitnessSearch, LeavesOutANumberThatIsJustOutOfReach) {
  EXPECT_EQ(verdicts(checked(rounded + number("100*a", "20.3") + number("1000*a", "211.5"))),
            "rounding erratum");
}

TEST(WitnessSearch, HeedsTheFirstOfManyNumbers) {
  std::string loose;
  for (int i = 1; i <= 60; ++i) {
    loose += number("a + b + " + std::to_string(i), std::to_string(i + 3) + ".2");
  }
  const Results results =
      checked(rounded + number("a*b", "0.606654") + number("b/a", "14.66339") + loose);
  EXPECT_THAT(verdicts(results), testing::StartsWith("rounding rounding agrees"));
}

TEST(WitnessSearch, TakesAHundredRoundedInputsAtMost) {
  std::string file = "[parameters]";
  for (int i = 0; i <= 100; ++i) {
    file += "\na" + std::to_string(i) + " = { value = 1.0, rounded = true }";
  }
  EXPECT_THAT(refusal_of(file + number("a0", "1")), HasSubstr("102:1: at most 100 parameters"));
}

TEST(Witness, MayBeGivenInTheFile) {
  const std::string file =
      "quantities = { q = \"1/3\" }" + number("q", "0.33") + number("30*q", "9.9");
  EXPECT_EQ(verdicts(checked(file)), "agrees erratum");
  EXPECT_EQ(verdicts(checked(file + "\n[witness]\ncause = x\nas_printed = [q]")),
            "agrees rounding");
}

// The right value is 1.7·2.3 + 0.1733… − e^−0.52 = 3.48881.
std::string cause_of(const std::string& printed) {
  const ClaimResult claim = checked(R"toml(parameters = { a = 1.7, b = 2.3, c = 0.52 }
quantities = { q = "a*b + c/3", other = "sqrt(77)" })toml" +
                                    number("q - exp(-c)", printed))
                                .claims[0];
  EXPECT_EQ(claim.verdict, Verdict::erratum);
  return claim.cause;
}

TEST(Slips, NameEachUsualKind) {
  EXPECT_EQ(cause_of("4.6779"), "possible cause: the sign of the term exp(-c) is flipped");
  EXPECT_EQ(cause_of("3.3155"), "possible cause: in q, the term c/3 is dropped");
  EXPECT_EQ(cause_of("3.6621"), "possible cause: in q, the term c/3 is too large by a factor of 2");
  EXPECT_EQ(cause_of("0.34888"), "possible cause: the value is too small by a factor of 10");
  EXPECT_EQ(cause_of("3.8488"), "possible cause: two digits are swapped");
  EXPECT_EQ(cause_of("5.0188"), "possible cause: b was taken as 3.2, with two digits swapped");
  EXPECT_EQ(cause_of("8.7750"), "possible cause: other is printed in its place");
}

TEST(Slips, AreNotOfferedOnTooFewDigits) {
  EXPECT_THAT(cause_of("4.7"), IsEmpty());
  EXPECT_THAT(cause_of("3.3"), IsEmpty());
}

TEST(Slips, SeldomFitANumberThatIsWrongForNoReason) {
  int offered = 0;
  for (int digits = 100; digits < 1000; digits += 7) {
    offered += cause_of(std::to_string(digits) + "e-2").empty() ? 0 : 1;
  }
  EXPECT_LE(offered, 4);  // of 129
}

}  // namespace
}  // namespace reprove::paper_file
