// The closed forms against the model alone, away from the papers' inputs.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/gtest.h>

#include <cmath>
#include <optional>

#include "alcohol2012/closed_forms.hpp"
#include "expression/evaluator.hpp"
#include "obesity2014/from_model.hpp"
#include "social_epidemic/trials.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

using social_epidemic::SecondRoute;

// Example 4.4, and Example 3.2.
alcohol2012::Inputs spain() {
  return {0.000110247_x, 0.0284534_x, 0.00144_x,  0.01_x, 0.009_x,
          0.008_x,       0.028969_x,  0.142252_x, 20,     0};
}
obesity2014::Inputs valencia() {
  return {0.000469_x, 0.0003_x,   0.000004_x, 0.000035_x, 0.00085_x, 0.704_x,
          0.25_x,     0.028256_x, 0.029031_x, 10,         0.1_x};
}

double value(const Expr& formula) { return Evaluator<double>()(formula); }
bool holds(const Condition& statement) { return Evaluator<double>()(statement) == Truth::yes; }

std::optional<double> value_if_any(const Expr& formula) {
  try {
    return value(formula);
  } catch (const Undefined&) {
    return std::nullopt;
  }
}

bool meet(const Expr& closed_form, const Expr& from_model) {
  return std::abs(value(closed_form - from_model)) <= 1e-9 * (1 + std::abs(value(from_model)));
}

// From 10⁻⁴ to about 1, evenly over the orders of magnitude.
Expr any_rate() {
  const auto between = [](int lo, int hi) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(lo, hi));
  };
  const int digits = between(1000, 10'000);
  return digits * pow(Expr(10), between(-7, -3));
}

Expr any_rate_or_zero() { return *rc::gen::element(0, 1, 1, 1, 1) * any_rate(); }

RC_GTEST_PROP(Alcohol, BothRoutesFindTheSameEquilibriumOrNone, ()) {
  const alcohol2012::Inputs p{any_rate_or_zero(), any_rate(),         any_rate_or_zero(),
                              any_rate(),         any_rate_or_zero(), any_rate_or_zero()};
  const auto closed_form = value_if_any(alcohol2012::equilibrium(p).m);
  const auto from_model = value_if_any(alcohol2012::model_equilibrium(p)[1]);
  RC_ASSERT(closed_form.has_value() == from_model.has_value());
  RC_ASSERT(std::abs(closed_form.value_or(0) - from_model.value_or(0)) < 1e-8);
}

RC_GTEST_PROP(Obesity, BothRoutesFindTheSameEquilibrium, ()) {
  const Expr N0 = any_rate_or_zero();
  const obesity2014::Inputs p{any_rate(),
                              any_rate_or_zero(),
                              any_rate_or_zero(),
                              any_rate_or_zero(),
                              any_rate_or_zero(),
                              N0,
                              (1 - N0) * any_rate_or_zero()};
  const auto closed_form = obesity2014::equilibrium(p);
  const auto from_model = obesity2014::equilibrium_from_model(p);
  RC_ASSERT(meet(closed_form.N, from_model.N) && meet(closed_form.S, from_model.S));
}

TEST(Alcohol, EqualDeathRatesMakeTheQuadraticLinear) {
  alcohol2012::Inputs p = spain();
  p.d = p.dA;
  const Expr a = (p.mu + p.alpha) * (p.mu + p.gamma) / (p.beta * (p.alpha + p.gamma + p.mu));
  EXPECT_TRUE(meet(alcohol2012::equilibrium(p).a, a));
}

TEST(Alcohol, WeakTransmissionLeavesNoPositiveEquilibrium) {
  for (const Expr& beta : {Expr(0), 0.0005_x, 0.011_x}) {
    alcohol2012::Inputs p = spain();
    p.beta = beta;
    EXPECT_THAT([&] { value(alcohol2012::closed_forms(p).p11); },
                testing::ThrowsMessage<Undefined>(testing::HasSubstr("no positive equilibrium")));
  }
}

TEST(Alcohol, SHasItsLimitWhereD0Vanishes) {
  alcohol2012::Inputs p = spain();
  p.gamma = 0;
  const auto paper = alcohol2012::closed_forms(p);
  EXPECT_TRUE(meet(S(paper), alcohol2012::from_model(p).S()));
  EXPECT_EQ(value_if_any(Q(paper)), std::nullopt);
  EXPECT_FALSE(holds(R_is_below_Q(paper, paper.B0)));
}

TEST(Obesity, TheRootKeepsItsDigitsAsBetaGoesToZero) {
  obesity2014::Inputs p = valencia();
  p.beta = 1e-25_x;
  EXPECT_NEAR(value(obesity2014::equilibrium(p).N), 0.714934522491, 1e-12);
}

TEST(Obesity, TheLinearPartHasItsLimitAtRhoZero) {
  obesity2014::Inputs p = valencia();
  p.rho = 0;
  const auto paper = obesity2014::closed_forms(p);
  const SecondRoute model = obesity2014::from_model(p);
  EXPECT_NEAR(value(paper.a22), -0.000773, 1e-15);
  EXPECT_TRUE(meet(paper.p11, model.p(1, 1)) && meet(paper.p22, model.p(2, 2)));
}

TEST(Obesity, FigureThreeIsNotMeanSquareStableAtTheNoiseOfExample32) {
  const auto pure = obesity2014::with_normal_weight_inflow(valencia());
  EXPECT_NEAR(value(ms_index(obesity2014::from_model(pure).system())), 1.16635693985, 1e-9);
  EXPECT_FALSE(holds(noise_is_small(obesity2014::closed_forms(pure))));
}

TEST(Criterion, SomeWeightWorksExactlyWhereASearchFindsOne) {
  int working = 0;
  for (int step = 0; step < 12; ++step) {
    alcohol2012::Inputs p = spain();
    p.sigma1 = step * 0.02_x;
    p.c = symbol("c");
    const auto paper = alcohol2012::closed_forms(p);
    const Condition works = delay_cost(paper) < p.c;
    Evaluator<double> evaluate;
    bool is_found = false;
    for (int power = -60; power < 140 && !is_found; ++power) {
      evaluate.bind("c", std::pow(1.1, power));
      is_found = evaluate(works) == Truth::yes;
    }
    EXPECT_EQ(holds(some_weight_works(paper)), is_found) << "step " << step;
    working += is_found ? 1 : 0;
  }
  EXPECT_THAT(working, testing::AllOf(testing::Gt(0), testing::Lt(12)));
}

TEST(Parabola, CountsItsRootsBetweenZeroAndOne) {
  const auto with_roots = [](const Expr& u, const Expr& v) {
    return social_epidemic::Parabola([&](const Expr& x) { return (x - u) * (x - v); });
  };
  EXPECT_TRUE(holds(with_roots(0.5_x, 2).has_one_root() && !with_roots(0.5_x, 2).has_no_root()));
  EXPECT_TRUE(holds(with_roots(-1, 2).has_no_root() && with_roots(2, 3).has_no_root()));
  const auto two = with_roots(0.25_x, 0.5_x);
  EXPECT_FALSE(holds(two.has_one_root() || two.has_no_root()));
}

}  // namespace
}  // namespace reprove
