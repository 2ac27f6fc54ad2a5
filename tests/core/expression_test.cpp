#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "expression/evaluator.hpp"
#include "expression/tape.hpp"
#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove::expression_test {
namespace {

const Expr x = symbol("x");
const Expr y = symbol("y");

Expr any_formula(int depth) {
  if (depth == 0) {
    return *rc::gen::arbitrary<bool>() ? x : Expr(*rc::gen::inRange(1, 9)) / 7;
  }
  const Expr a = any_formula(depth - 1);
  const Expr b = any_formula(depth - 1);
  const Expr positive = 1 + square(b);
  const Expr small = b / (1 + positive);
  const std::vector<Expr> choices{a + b,
                                  a - b,
                                  a * b,
                                  a / positive,
                                  -a,
                                  pow(small, 3),
                                  pow(positive, small),
                                  sqrt(positive),
                                  exp(small),
                                  log(positive),
                                  sin(a),
                                  cos(a),
                                  tan(small),
                                  sinh(small),
                                  cosh(small),
                                  tanh(a),
                                  asin(small),
                                  acos(small),
                                  atan(a),
                                  abs(-positive),
                                  min(small, 5 * positive),
                                  max(small, 5 * positive),
                                  named("n", a)};
  return choices[*rc::gen::inRange<std::size_t>(0, choices.size())];
}

RC_GTEST_PROP(Formulas, HaveOneValueInEveryArithmetic, ()) {
  const Expr f = any_formula(3);
  const Bindings at{{"x", Rational(*rc::gen::inRange(-20, 20)) / 10}};
  const Real value = Evaluator<Real>(at)(f);
  const Interval enclosure = Evaluator<Interval>(at)(f);
  RC_ASSERT(std::abs(Evaluator<double>(at)(f) - to_double(value)) < 1e-9);
  RC_ASSERT(to_double(abs(enclosure.midpoint() - value)) < 1e-40);
  const PrecisionScope precision(20);
  RC_ASSERT(overlap(Evaluator<Interval>(at)(f), enclosure));
}

RC_GTEST_PROP(Formulas, DerivativesMatchDifferenceQuotients, ()) {
  const Expr f = any_formula(3);
  const Expr step = exact("1e-15");
  const Expr quotient =
      (substitute(f, {x}, {x + step}) - substitute(f, {x}, {x - step})) / (2 * step);
  Evaluator<Real> at({{"x", Rational(*rc::gen::inRange(-20, 20)) / 10}});
  RC_ASSERT(to_double(abs(at(derivative(f, x)) - at(quotient))) < 1e-22);
}

TEST(Formulas, DecimalsAreExact) {
  EXPECT_EQ(Evaluator<Rational>()(0.1_x + 0.2_x - 0.3_x), 0);
  EXPECT_EQ(Evaluator<Rational>()(pow(Expr(-2), -3)), Rational(-1) / 8);
}

TEST(Formulas, SubstitutionIsSimultaneous) {
  EXPECT_EQ(to_text(substitute(x - y, {x, y}, {y, x})), "y - x");
}

TEST(Formulas, AreWrittenWithTheBracketsThatTheyNeed) {
  EXPECT_EQ(to_text(x - (y - 1) * -x / (2 * y)), "x - (y - 1)*(-x)/(2*y)");
  EXPECT_EQ(to_text(square(-x) - square(x + y)), "(-x)^2 - (x + y)^2");
  EXPECT_EQ(to_text(-(x + y) * pow(x, -2)), "-(x + y)*x^(-2)");
  EXPECT_EQ(to_text(y / -(x * y)), "y/(-x*y)");
  EXPECT_EQ(to_text((x > 0 && (y <= x || equal(x, named("K", y)))).indicator()),
            "x > 0 and (y <= x or x = K)");
}

TEST(Formulas, MayBeVeryDeep) {
  Expr sum = x;
  for (int i = 0; i < 100'000; ++i) {
    sum = sum + y;
  }
  EXPECT_EQ(Evaluator<double>({{"x", 1}, {"y", 2}})(sum), 200'001);
}

TEST(Evaluation, NeverReturnsAValueThatIsNotFinite) {
  for (const Expr& f : {1 / (x - 1), sqrt(-x), log(x - 1), asin(2 * x), pow(-x, 0.5_x)}) {
    EXPECT_THROW(Evaluator<double>({{"x", 1}})(f), Undefined) << to_text(f);
    EXPECT_THROW(Evaluator<Real>({{"x", 1}})(f), Undefined) << to_text(f);
    EXPECT_THROW(Evaluator<Interval>({{"x", 1}})(f), NoValue) << to_text(f);
  }
}

TEST(Evaluation, LeavesOutWhatDoesNotApply) {
  Evaluator<double> at({{"x", 0}});
  EXPECT_EQ(at(select(x > 0, 1 / x, 7)), 7);
  EXPECT_EQ(at(x > 0 && 1 / x > 0), Truth::no);
  EXPECT_THROW(at(provided(x > 0, 1, "no such thing")), Undefined);
  at.bind("x", 2);
  EXPECT_EQ(at(select(x > 0, 1 / x, 7)), 0.5);
}

TEST(Evaluation, IntervalsFallBackOnExactArithmeticAtATie) {
  Evaluator<Interval> at({{"x", Rational(1) / 10}, {"y", Rational(9) / 10}});
  EXPECT_EQ(at(x + y <= 1), Truth::yes);
  EXPECT_EQ(at(x + y < 1), Truth::no);
  EXPECT_TRUE(at(sqrt(1 - x - y)).is_zero());
  at.bind("x", Interval(Rational(1) / 10));
  EXPECT_EQ(at(x + y <= 1), Truth::unknown);
}

TEST(Evaluation, AnUndecidedPartLeavesTheWholeUndecidedUnlessAnotherSettlesIt) {
  const Condition open = equal(square(sqrt(Expr(2))), 2);
  Evaluator<Interval> strictly;
  EXPECT_EQ(strictly(!open), Truth::unknown);
  EXPECT_EQ(strictly(open && Expr(1) < 2), Truth::unknown);
  EXPECT_EQ(strictly(open && Expr(2) < 1), Truth::no);
  EXPECT_EQ(strictly(open || Expr(1) < 2), Truth::yes);
  EXPECT_THROW(strictly(select(open, 1, 2)), NotProved);
  EXPECT_EQ(Evaluator<Interval>({}, Ties::hold)(open), Truth::yes);
}

TEST(Function, CapturesEachConstantPartOnce) {
  const Function f({x * exp(y) + exp(y)}, {x});
  ASSERT_EQ(f.captured().size(), 1U);
  EXPECT_EQ(to_text(f.captured()[0]), "exp(y)");
  EXPECT_EQ(f.operator()<double>(std::vector{2.0}, std::vector{10.0}), std::vector{30.0});
}

}  // namespace
}  // namespace reprove::expression_test
