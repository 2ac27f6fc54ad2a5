#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "dynamics/lmi/dsdp.hpp"
#include "dynamics/lmi/verify.hpp"
#include "stability/systems.hpp"
#include "stability/values.hpp"

namespace reprove::testing {
namespace {

using ::testing::HasSubstr;

const Expr p = symbol("p");
const Expr q = symbol("q");
// A factor that is bound as an interval, and so keeps exact fractions from helping.
const Expr one = symbol("one");

Truth proved(const LmiAnswer& answer) {
  Evaluator<Interval> intervals;
  intervals.bind("one", 1);
  return intervals(answer.feasible);
}

void expect_answer(const LmiAnswer& answer, bool feasible) {
  const Truth expected = feasible ? Truth::yes : Truth::no;
  EXPECT_EQ(proved(answer), expected);
  for (const Truth rounded : {truth(substitute(answer.feasible, {one}, {1})),
                              truth<Real>(substitute(answer.feasible, {one}, {1}))}) {
    EXPECT_EQ(rounded, expected);
  }
}

TEST(Lmi, DecidesBothBlowfliesCases) {
  for (const auto& [b, feasible] : {std::pair(0.5_x, false), std::pair(0.3_x, true)}) {
    const LinearSystem system = blowflies(b);
    const Expr alpha =
        0.4_x * abs(system.delayed[1].drift(0, 0)) + 0.6_x * abs(system.delayed[2].drift(0, 0));
    const std::vector<Matrix> blocks = delay_lmi(-jacobian(system)(0, 0), b, 0.8_x, alpha, 1);
    const LmiAnswer answer = solve_lmi(blocks, {symbol("p1"), symbol("p2")});
    expect_answer(answer, feasible);
    if (feasible) {
      EXPECT_EQ(truth<Interval>(substitute(is_negative_definite(blocks[0]),
                                           {symbol("p1"), symbol("p2")}, answer.point)),
                Truth::yes);
      EXPECT_EQ(value(answer.point[0]), to_double(value<Interval>(answer.point[0])));
    } else {
      EXPECT_THAT(failure<Undefined>(answer.point[0]), HasSubstr("no solution"));
    }
  }
}

RC_GTEST_PROP(Lmi, FollowsTheSignOfSchursComplement, ()) {
  const auto draw = [] { return Expr(*rc::gen::inRange(1, 400)) / 1000; };
  const Expr gamma = 10 * draw();
  const Expr b = draw();
  const Expr tau = 3 * draw();
  const Expr alpha = draw();
  const bool feasible = *rc::gen::arbitrary<bool>();
  const Expr gap = pow(Expr(10), -*rc::gen::inRange(1, 12));
  const Expr variance = 2 * gamma * (1 - b * tau - alpha) * (feasible ? 1 - gap : 1 + gap);
  const LmiAnswer answer =
      solve_lmi(delay_lmi(gamma, b, tau, alpha, one * variance), {symbol("p1"), symbol("p2")});
  RC_ASSERT(proved(answer) == (feasible ? Truth::yes : Truth::no));
}

// The least q with this matrix ⪰ 0 is 2.
LmiAnswer below(const Expr& limit, const Expr& scale = one) {
  return solve_lmi({-scale * Matrix{{1, 1, 1}, {1, q, 0}, {1, 0, q}}, {{scale * (q - limit)}}},
                   {q});
}

TEST(Lmi, BracketsTheLeastValueOnEveryScale) {
  for (const Expr& scale : {1e-5_x, Expr(1), 1e5_x, 1e-40_x}) {
    expect_answer(below(2 + 1e-9_x, scale * one), true);
    expect_answer(below(2 - 1e-9_x, scale * one), false);
  }
}

TEST(Lmi, AMarginOfExactlyZeroIsNeverFeasible) {
  for (const Expr& scale : {1e-5_x, Expr(1), 1e5_x}) {
    for (const LmiAnswer& answer :
         {below(2, scale), solve_lmi({scale * Matrix{{p - 0.1_x, 0}, {0, 0.1_x - p}}}, {p}),
          solve_lmi({scale * Matrix{{0, p}, {p, -1}}}, {p}),
          solve_lmi({scale * Matrix{{-p, p}, {p, -p}}}, {p})}) {
      EXPECT_NE(truth(answer.feasible), Truth::yes);
      EXPECT_NE(truth<Real>(answer.feasible), Truth::yes);
      EXPECT_NE(truth<Interval>(answer.feasible), Truth::yes);
    }
  }
  EXPECT_THAT((failure<NotProved, Interval>(below(2, pi()).feasible.indicator())),
              HasSubstr("borderline"));
}

TEST(Lmi, ThatIsUndecidedIsNotTakenForInfeasibleInAnyArithmetic) {
  const Condition infeasible = !below(2, 1).feasible;
  EXPECT_EQ(truth(infeasible), Truth::unknown);
  EXPECT_EQ(truth<Real>(infeasible), Truth::unknown);
}

TEST(Lmi, DecidesLyapunovsInequality) {
  expect_answer(lyapunov_lmi(one * Matrix{{-1, 5}, {0, -2}}), true);
  expect_answer(lyapunov_lmi(one * Matrix{{1, 5}, {-3, 2}}), false);
  expect_answer(lyapunov_lmi(one * Matrix{{1, 1}, {1, -2}}), false);  // a saddle
  expect_answer(lyapunov_lmi(one * Matrix{{-1e-6_x, 1e6_x}, {0, -1e3_x}}), true);
  expect_answer(lyapunov_lmi(one * Matrix{{-1e-9_x, 1}, {-1, 0}}), true);
  EXPECT_NE(proved(lyapunov_lmi(one * Matrix{{0, 1}, {-1, 0}})), Truth::yes);
}

RC_GTEST_PROP(Lmi, LyapunovsInequalityIsHurwitzsTestInAnyUnits, ()) {
  Matrix a(3, 3);
  for (std::size_t i = 0; i < 9; ++i) {
    a(i / 3, i % 3) = *rc::gen::inRange(-5, 6) - (i % 4 == 0 ? 2.123_x : 0);
  }
  const Matrix units = diagonal({1, pow(Expr(10), *rc::gen::inRange(-6, 7)), 1e-3_x});
  RC_ASSERT(proved(lyapunov_lmi(one * (units * a * inverse(units)))) ==
            truth<Rational>(is_hurwitz(a)));
}

TEST(Lmi, FindsACertificateOnSomeOfTheRows) {
  expect_answer(solve_lmi({{{one - p}}, {{p + 1}}, {{-q, 1}, {1, -q}}}, {p, q}), false);
}

TEST(Lmi, TakesUnknownsThatAddNothing) {
  const Expr unused = symbol("unused");
  expect_answer(solve_lmi({{{one - p - q}}, {{p + q - 2}}}, {p, q, unused}), true);
  expect_answer(solve_lmi({{{2 - p - q}}, {{p + q - 1}}}, {p, q, unused}), false);
  expect_answer(solve_lmi({{{-one, 0.5_x}, {0.5_x, -1}}}, {}), true);
  expect_answer(solve_lmi({{{-one, 2}, {2, -1}}}, {}), false);
}

TEST(Lmi, AnswersForTheWholeBox) {
  const auto within = [](double low, double high) {
    Evaluator<Interval> box;
    box.bind("limit", Interval(Real(low), Real(high)));
    return box(below(symbol("limit"), 1).feasible);
  };
  EXPECT_EQ(within(2.4, 2.5), Truth::yes);
  EXPECT_EQ(within(1.4, 1.5), Truth::no);
  EXPECT_EQ(within(1.99, 2.5), Truth::unknown);
  EXPECT_EQ(within(1.5, 2.01), Truth::unknown);
}

TEST(Lmi, AWrongProposalIsRejected) {
  // x₀ > 0, x₁ > x₀ and x₁ < 2x₀: feasible, so no matrix may pass as a certificate.
  lmi::Pencil<Interval> pencil(2, Dense<Interval>(3));
  pencil[0].cells = {-1, 0, 0, 0, 1, 0, 0, 0, -2};
  pencil[1].cells = {0, 0, 0, 0, -1, 0, 0, 0, 1};
  EXPECT_FALSE(lmi::is_certificate(pencil, {0, 1, 2}, Dense<double>::identity(3)));
  EXPECT_FALSE(lmi::is_solution(pencil, {1, 2}));
  EXPECT_TRUE(lmi::is_solution(pencil, {2, 3}));
}

TEST(Lmi, RefusesWhatIsNoLmi) {
  EXPECT_THAT(
      [] {
        solve_lmi({{{-1}}, {{p * q}}}, {p, q});
      },
      ::testing::ThrowsMessage<InputError>(HasSubstr("block 2 of an LMI is not affine")));
  EXPECT_THROW(solve_lmi({{{abs(p)}}}, {p}), InputError);
  EXPECT_THROW(solve_lmi({{{1 / p}}}, {p}), InputError);
  EXPECT_THROW(solve_lmi({{{p, 1}}}, {p}), InputError);
  EXPECT_THROW(solve_lmi({{{p}}}, {p, p}), InputError);
  EXPECT_THROW(solve_lmi({}, {p}), InputError);
  const Expr lopsided = solve_lmi({{{-1, p}, {2 * p, -1}}}, {p}).feasible.indicator();
  EXPECT_THAT(failure<InputError>(lopsided), HasSubstr("not symmetric"));
  EXPECT_THAT((failure<InputError, Interval>(lopsided)), HasSubstr("not symmetric"));
}

TEST(Lmi, TheSolverPrintsNothingEvenWhenItFails) {
  Dense<double> broken(2);
  broken.cells.assign(4, std::nan(""));
  ::testing::internal::CaptureStdout();
  const bool solved = lmi::maximise_margin(broken, {broken}).has_value();
  EXPECT_EQ(::testing::internal::GetCapturedStdout(), "");
  EXPECT_FALSE(solved);
}

}  // namespace
}  // namespace reprove::testing
