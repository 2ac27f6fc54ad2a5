#include "claims/judged.hpp"

namespace reprove::causes_test {
namespace {

const Expr x = symbol("x");
constexpr const char* rounded_x = "x = { value = '0.33', rounded = true }";

// 1/x is printed as 3.00, and 10x as `tenfold`.
std::vector<ClaimResult> with_witness(const Witness& witness, const std::string& tenfold = "3.3",
                                      const std::string& parameters = rounded_x) {
  return judged(parameters, claim("inverse", "3.00") + claim("tenfold", tenfold),
                [&](Check& check) {
                  check.number("inverse", 1 / x);
                  check.number("tenfold", 10 * x);
                  check.witness(witness);
                });
}

TEST(Witnesses, ExplainANumberByUnroundedInputs) {
  const auto results = with_witness(Witness("x = 1/3").input(x, Expr(1) / 3));
  EXPECT_EQ(results[0].verdict, Verdict::rounding);
  EXPECT_EQ(results[0].cause, "x = 1/3");
  EXPECT_EQ(results[0].value.substr(0, 6), "3.0303");
  EXPECT_EQ(results[1].verdict, Verdict::agrees);
}

TEST(Witnesses, ThatMissTheDigitsExplainNothing) {
  EXPECT_EQ(with_witness(Witness("w").input(x, 0.331_x))[0].verdict, Verdict::unexplained);
}

TEST(Witnesses, AreRejectedIfTheyCheat) {
  const Witness third = Witness("w").input(x, Expr(1) / 3);
  EXPECT_THAT(with_witness(third, "3.300")[0], fails_with("turns 'tenfold'"));
  EXPECT_THAT(with_witness(third, "3.3", "x = '0.33'")[0],
              fails_with("not an input marked as rounded"));
  EXPECT_THAT(with_witness(third, "3", "x = { value = '0.32', rounded = true }")[0],
              fails_with("does not round to 0.32"));
  EXPECT_THAT(with_witness(Witness("w").rewritten(x, Expr(1) / 3))[0], fails_with("another value"));
}

TEST(Witnesses, ExplainANumberByRoundedIntermediates) {
  const Expr third = Expr(1) / 3;
  for (const Witness& witness : {Witness("w").as_printed("third"), Witness("w").rounded(third, 3),
                                 Witness("w").precision(3)}) {
    const auto results =
        judged("", claim("third", "0.333") + claim("rest", "0.001"), [&](Check& check) {
          check.number("third", third);
          check.number("rest", 1 - 3 * third);
          check.witness(witness);
        });
    EXPECT_EQ(results[1].verdict, Verdict::rounding);
  }
}

TEST(Witnesses, AndSlipsAreSearchedForOnRequest) {
  const auto results =
      judged(rounded_x + std::string("\ny = 1.7"),
             claim("inverse", "3.000") + claim("sum", "1.88268"), [](Check& check) {
               const Expr y = check.input("y");
               const Expr q = named("q", y + sin(y) + exp(-y));
               check.number("inverse", 1 / x);
               check.number("sum", q);
               check.search_witness();
               check.suggest_slips({q});
             });
  EXPECT_EQ(results[0].verdict, Verdict::rounding);
  EXPECT_THAT(results[0].cause, testing::HasSubstr("x = 0.3333"));
  EXPECT_EQ(results[1].cause, "possible cause: in q, the term sin(y) is dropped");
}

// The paper takes a² for 2a at a = 3, and goes on with that.
std::vector<ClaimResult> with_mistake(const std::string& printed, const std::string& downstream) {
  const std::string wrong = "expect = 'erratum'";
  return judged(
      "x = 3",
      claim("twice", printed, wrong) + claim("next", downstream, wrong) + claim("large", "", wrong),
      [](Check& check) {
        const Expr twice = 2 * x;
        check.number("twice", twice).mistake("squared", twice, square(x)).survives(twice > 0);
        check.number("next", twice + 1);
        check.relation("large", twice > 8).survives(twice > 8);
      });
}

TEST(Mistakes, AreRunAndInherited) {
  const auto results = with_mistake("9", "10");
  EXPECT_THAT(results, testing::Each(passes()));
  EXPECT_EQ(results[0].cause, "squared");
  EXPECT_EQ(results[0].inherits, "");
  EXPECT_EQ(results[0].survives, true);
  EXPECT_EQ(results[1].inherits, "twice");
  EXPECT_EQ(results[1].value, "7");
  EXPECT_EQ(results[2].inherits, "twice");
  EXPECT_EQ(results[2].survives, false);
}

TEST(Mistakes, MustGiveThePrintedDigitsDownstreamToo) {
  EXPECT_THAT(with_mistake("8", "10")[0], fails_with("does not give what is printed"));
  EXPECT_THAT(with_mistake("9", "11")[1], fails_with("does not give what is printed"));
}

TEST(Mistakes, AreNotInheritedFromARightNumber) {
  EXPECT_THAT(with_mistake("6", "10")[1], fails_with("which is no erratum"));
}

ClaimResult sampled(const std::function<void(Check&)>& reproduce) {
  return judged("x = 1\nk = 7", claim("f"), reproduce)[0];
}

const Expr k = symbol("k");
const Domain plane = Domain().vary(x, -3, 3).vary_log(k, 0.1_x, 10);

TEST(Formulas, AreTriedExactlyWhereTheyAreRational) {
  const ClaimResult rational = sampled([](Check& check) {
    check.formula("f", plane, equal(square(x + k), square(x) + 2 * x * k + square(k)));
  });
  EXPECT_EQ(rational.verdict, Verdict::agrees);
  EXPECT_EQ(rational.evidence, Evidence::proved);
  EXPECT_THAT(fact(rational.facts, "tried"), testing::EndsWith("exact rationals"));
  const ClaimResult other =
      sampled([](Check& check) { check.formula("f", plane, equal(log(k * exp(x)), x + log(k))); });
  EXPECT_THAT(fact(other.facts, "tried"), testing::EndsWith("intervals"));
}

TEST(Formulas, ThatAreWrongByVeryLittleAreRefuted) {
  const ClaimResult result = sampled([](Check& check) {
    check.formula("f", plane, equal(log(k * exp(x)) + exact("1e-55"), x + log(k)));
  });
  EXPECT_EQ(result.verdict, Verdict::erratum);
  EXPECT_EQ(result.evidence, Evidence::proved);
}

TEST(Formulas, GetASimpleCounterexampleAndATestedCorrection) {
  const auto with = [](const Expr& correction) {
    return sampled([&](Check& check) {
      const Expr truth = derivative(k * pow(x, 3), x);
      check.formula("f", plane, equal(x, x) && equal(3 * k * x, truth))
          .corrected("the power is lost", equal(x, x) && equal(correction, truth));
    });
  };
  const ClaimResult result = with(3 * k * square(x));
  EXPECT_EQ(result.printed, "3*k*x");
  EXPECT_EQ(result.corrected, "3*k*x^2");
  // The formula happens to hold at the paper's x = 1.
  EXPECT_THAT(fact(result.facts, "counterexample"),
              testing::MatchesRegex("x = -?(0\\.0*)?[1-9], and the paper's other inputs"));
  EXPECT_THAT(with(2 * k * square(x)), fails_with("the correction fails too"));
}

TEST(Theorems, AreTriedCloseToTheEdgeOfTheirHypotheses) {
  const auto with_bound = [](const Expr& bound) {
    return sampled(
        [&](Check& check) { check.theorem("f", plane.where(x < k / 10), x < bound).in_double(); });
  };
  const ClaimResult sharp = with_bound(k / 10);
  EXPECT_EQ(sharp.verdict, Verdict::agrees);
  EXPECT_EQ(sharp.evidence, Evidence::proved);
  EXPECT_EQ(sharp.counts.at("samples"), 1000U);
  EXPECT_EQ(with_bound(k / 10 - exact("1e-5")).verdict, Verdict::erratum);
}

TEST(Theorems, DoNotPassOnNoPoints) {
  EXPECT_THAT(sampled([](Check& check) { check.theorem("f", plane.where(x > 4), x > 0); }),
              fails_with("too seldom met"));
  EXPECT_THAT(sampled([](Check& check) { check.formula("f", plane, log(-k) > 0); }),
              fails_with("logarithm"));
}

TEST(Theorems, AreNotRefutedByDoublesRoundingError) {
  const ClaimResult result = sampled([](Check& check) {
    check.theorem("f", plane, k + exact("1e-30") > k).in_double().points(20);
  });
  EXPECT_EQ(result.verdict, Verdict::agrees);
}

}  // namespace
}  // namespace reprove::causes_test
