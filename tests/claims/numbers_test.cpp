#include "claims/judged.hpp"
#include "expression/generic_operation.hpp"

namespace reprove::numbers_test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

const Expr x = symbol("x");
constexpr const char* rounded_x = "x = { value = '0.33', rounded = true }";

ClaimResult number(const Expr& value, const std::string& printed, const std::string& more = "",
                   const std::string& parameters = "", const Options& options = {}) {
  return judged(
      parameters, claim("n", printed, more), [&](Check& check) { check.number("n", value); },
      options)[0];
}

TEST(Numbers, AgreeWhenTheyRoundToThePrintedDigits) {
  EXPECT_EQ(number(0.125_x, "0.12").verdict, Verdict::agrees);
  EXPECT_EQ(number(0.125_x, "0.13").verdict, Verdict::agrees);
  EXPECT_EQ(number(-0.001_x, "-0.00").verdict, Verdict::agrees);
  EXPECT_EQ(number(Expr(1) / 3, "1/3").verdict, Verdict::agrees);
  EXPECT_EQ(number(pi(), "3.1416").evidence, Evidence::proved);
}

TEST(Numbers, AreTruncatedOnlyTowardsZero) {
  EXPECT_EQ(number(pi(), "3.1415").verdict, Verdict::truncated);
  EXPECT_EQ(number(-pi(), "-3.1415").verdict, Verdict::truncated);
  EXPECT_EQ(number(pi(), "3.15").verdict, Verdict::erratum);
  EXPECT_EQ(number(0.13_x, "0.12").verdict, Verdict::erratum);
  EXPECT_EQ(number(-0.128_x, "0.12").verdict, Verdict::erratum);
}

TEST(Numbers, AreHeldToTheirTrailingZeros) {
  const ClaimResult result = number(0.52_x, "0.500");
  EXPECT_EQ(result.verdict, Verdict::erratum);
  EXPECT_EQ(result.corrected, "0.520");
  EXPECT_EQ(number(0.52_x, "0.5").verdict, Verdict::agrees);
  EXPECT_EQ(number(0.52_x, "40.0%").corrected, "52.0%");
}

TEST(Numbers, AtATieThatIntervalsCannotSettleAreNotCalledProved) {
  const ClaimResult result = number(square(sqrt(Expr(2))) / 16, "0.13");
  EXPECT_EQ(result.verdict, Verdict::agrees);
  EXPECT_EQ(result.evidence, Evidence::numerical);
}

TEST(Numbers, KeepTheirDigitsThroughCancellation) {
  const ClaimResult result = number((exp(exact("1e-80")) - 1) * exact("1e80") / 3, "0.333");
  EXPECT_EQ(result.value, "0." + std::string(50, '3'));
  EXPECT_THAT(result, passes());
}

TEST(Numbers, HaveAsManyDigitsAsAreAskedFor) {
  EXPECT_EQ(number(exp(Expr(1)), "2.7", "", "", {.digits = 1001}).value.size(), 1002U);
}

TEST(Numbers, AreErrataOnlyIfNoUnroundedInputGivesThem) {
  EXPECT_EQ(number(1 / x, "3.00", "", rounded_x).verdict, Verdict::unexplained);
  EXPECT_EQ(number(1 / x, "3.10", "", rounded_x).verdict, Verdict::erratum);
  EXPECT_EQ(number(1 / x, "3.00", "", "x = '0.33'").verdict, Verdict::erratum);
}

TEST(Numbers, AreExcludedPieceByPieceWhereOneEnclosureIsTooWide) {
  EXPECT_EQ(number(x * (0.66_x - x), "0.1095", "", rounded_x).verdict, Verdict::erratum);
}

TEST(Runs, FailWhenAVerdictChanges) {
  EXPECT_THAT(number(pi(), "3.15", "expect = 'erratum'"), passes());
  EXPECT_THAT(number(pi(), "3.14", "expect = 'erratum'"), fails_with("expects erratum"));
  EXPECT_THAT(number(pi(), "3.15"), fails_with("the verdict is erratum"));
  EXPECT_THAT(number(pi(), "3.15", "expect = 'erratum'", "", {.strict = true}),
              fails_with("--strict"));
}

TEST(Runs, FailWhenAValueDrifts) {
  EXPECT_THAT(number(pi(), "3.14", "reference = '3.14159265358979'"), passes());
  EXPECT_THAT(number(pi(), "3.14", "reference = '3.14159265358978'"), fails_with("drifted"));
}

TEST(Runs, FailWhenTheRoutesPart) {
  const auto results =
      judged("", claim("same", "1.41") + claim("other", "1.41") + claim("r"), [](Check& check) {
        const Expr root = solve({square(x) - 2}, {x}, {1})[0];
        check.number("same", sqrt(Expr(2)), root);
        check.number("other", sqrt(2 + exact("1e-45")), root);
        check.relation("r", root > 1, root > 2);
      });
  EXPECT_THAT(results, ElementsAre(passes(), fails_with("disagree"), fails_with("disagree")));
}

TEST(Runs, FailWhenDoubleErrsMoreThanTheConditioningAllows) {
  const auto faulty = []<class T>(std::span<const T> given) {
    return std::vector<T>{std::is_same_v<T, double> ? given[0] + T(1) / T(1'000'000'000)
                                                    : given[0]};
  };
  EXPECT_THAT(number(call_generic("faulty", faulty, {pi()}, 1)[0], "3.14"),
              fails_with("conditioning"));
  EXPECT_THAT(number(pi() + 1'000'000'000'000 - 1'000'000'000'000, "3.14"), passes());
}

TEST(Runs, ReportAClaimWithoutAValueBesideTheOthers) {
  const auto results = judged("", claim("a", "1") + claim("b", "1"), [](Check& check) {
    check.number("a", 1 / (0.1_x + 0.2_x - 0.3_x));
    check.number("b", 1);
  });
  EXPECT_THAT(results, ElementsAre(fails_with("division by zero"), passes()));
}

TEST(Runs, RefuseALedgerThatDoesNotMatchTheCode) {
  const auto with = [](const std::string& claims) {
    return [claims] { judged("", claims, [](Check& check) { check.number("a", 1); }); };
  };
  EXPECT_THAT(with(claim("a", "1") + claim("b", "1")),
              ThrowsMessage<InputError>(HasSubstr("no code")));
  EXPECT_THAT(with(claim("b", "1")), ThrowsMessage<InputError>(HasSubstr("the ledger lacks")));
  EXPECT_THAT(with(claim("a")), ThrowsMessage<InputError>(HasSubstr("needs a 'printed'")));
}

TEST(WhatIf, RecomputesAndAssertsNothing) {
  const ClaimResult result = number(2 * x, "2", "reference = '2.000'", "x = 1", {.set = {"x=1/8"}});
  EXPECT_EQ(result.value, "0.25");
  EXPECT_FALSE(result.verdict);
  EXPECT_THAT(result, passes());
  const ClaimResult none =
      number(provided(x > 1, x, "no equilibrium"), "2", "", "x = 2", {.set = {"x=0"}});
  EXPECT_EQ(none.undefined, "no equilibrium");
  EXPECT_THAT(none, passes());
}

TEST(WhatIf, RefusesBadSettings) {
  const auto with = [](const std::string& setting) {
    return [setting] {
      number(1, "1", "", "beta = { value = '1', range = 'non-negative' }", {.set = {setting}});
    };
  };
  EXPECT_THAT(with("bta=1"), ThrowsMessage<InputError>(HasSubstr("did you mean 'beta'")));
  EXPECT_THAT(with("beta=-1"),
              ThrowsMessage<InputError>(HasSubstr("must be non-negative, got -1")));
  EXPECT_THAT(with("beta=big"), ThrowsMessage<InputError>(HasSubstr("big")));
  EXPECT_THAT(with("beta"), ThrowsMessage<InputError>(HasSubstr("NAME=VALUE")));
}

TEST(Statements, AreErrataOnlyWhenProvedFalse) {
  const auto results = judged(
      rounded_x, claim("true") + claim("false") + claim("close") + claim("tie"), [](Check& check) {
        check.relation("true", x < 0.331_x);
        check.relation("false", x > 0.341_x);
        check.relation("close", x > 0.331_x);
        check.relation("tie", square(sqrt(Expr(2))) < 2);
      });
  EXPECT_EQ(results[0].verdict, Verdict::agrees);
  EXPECT_EQ(results[1].verdict, Verdict::erratum);
  EXPECT_EQ(results[2].verdict, Verdict::unexplained);
  EXPECT_EQ(results[3].verdict, Verdict::unexplained);
}

TEST(Explanations, GiveTheSensitivityToEachInputThatMatters) {
  Session session(ledger_of("x = 2\ny = 5", claim("n", "8")), "e", {});
  Check(session).number("n", pow(x, 3));
  const std::vector<Fact> account = session.explain("n");
  EXPECT_EQ(fact(account, "sensitivity to x"), "derivative 12; +3% for +1%");
  EXPECT_EQ(fact(account, "input y"), "");
  EXPECT_THROW(session.explain("m"), InputError);
}

TEST(Number, AtAPoleHasNoValueToShow) {
  const ClaimResult result = number(tan(pi() / 2), "1");
  EXPECT_EQ(result.verdict, Verdict::unexplained);
  EXPECT_EQ(result.value, "");
}

}  // namespace
}  // namespace reprove::numbers_test
