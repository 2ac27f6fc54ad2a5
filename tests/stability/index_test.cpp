#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "expression/node.hpp"
#include "stability/systems.hpp"
#include "stability/values.hpp"

namespace reprove::testing {
namespace {

using ::testing::HasSubstr;

// ∫ x² dt for the fundamental solution of x′ = −a x − b x(t − h): half the G of Remark 3.6 in
// Shaikhet and Abbas (2023).
Expr closed_form(const Expr& a, const Expr& b, const Expr& h) {
  const Expr q = sqrt(abs(square(b) - square(a)));
  return select(b > abs(a), (1 + b / q * sin(q * h)) / (a + b * cos(q * h)),
                (1 + b / q * sinh(q * h)) / (a + b * cosh(q * h))) /
         2;
}

void expect_index(const LinearSystem& system, const Expr& expected, double width = 1e-2) {
  const double reference = to_double(value<Real>(expected));
  const double error = std::abs(value(ms_index(system)) - reference);
  EXPECT_LE(error, value(ms_index_error(system)));
  EXPECT_LT(value(ms_index_error(system)), 1e-11 * reference);
  EXPECT_LT(distance(ms_index(system), expected), 1e-13 * reference);
  EXPECT_TRUE(encloses(ms_index(system), expected, width * reference));
}

TEST(Index, OfGeometricBrownianMotionIsExact) {
  const LinearSystem system{{{-0.3_x}}, {{0.7_x}}, {}};
  expect_index(system, 0.49_x / 0.6_x, 1e-45);
  EXPECT_LT(distance(ms_index(system), 0.49_x / 0.6_x), 1e-48);
  EXPECT_EQ(ms_index(system).node().reliable_digits, std::nullopt);
}

TEST(Index, MatchesRemark36) {
  for (const auto& [k, twice] : {std::pair(5, 0.8494007), std::pair(12, 0.9383057)}) {
    const Expr b = log(Expr(k)) - 1;
    const LinearSystem system = scalar(-1, -b, Kernel::discrete(0.7_x));
    EXPECT_NEAR(2 * value(ms_index(system)), twice, 5e-8);
    expect_index(system, closed_form(1, b, 0.7_x), 1e-3);
    EXPECT_EQ(ms_index(system).node().reliable_digits, 12);
  }
}

TEST(Index, MatchesTheClosedFormOnEveryScale) {
  for (const Expr& rate : {1e-3_x, Expr(1)}) {
    for (const Expr& h : {1e-6_x, 0.1_x, Expr(100)}) {
      expect_index(scalar(-rate, -0.9_x * rate, Kernel::discrete(h)),
                   closed_form(rate, 0.9_x * rate, h), 0.1);
    }
  }
}

RC_GTEST_PROP(Index, IsWithinItsErrorEstimate, ()) {
  const Expr a = Expr(*rc::gen::inRange(-10, 30)) / 10;
  const Expr b = abs(a) + Expr(*rc::gen::inRange(1, 30)) / 10;
  const Expr edge = acos(-a / b) / sqrt(square(b) - square(a));
  const Expr h = edge * (1 - pow(Expr(2), -*rc::gen::inRange(1, 28)));
  const LinearSystem system = scalar(-a, -b, Kernel::discrete(h));
  const double error = value(ms_index(system)) - to_double(value<Real>(closed_form(a, b, h)));
  RC_ASSERT(std::abs(error) <= value(ms_index_error(system)));
  RC_ASSERT(value(ms_index_error(system) / ms_index(system)) < 1e-12 / value(1 - h / edge) * 10);
}

TEST(Index, ProvesBothBlowfliesCasesStable) {
  for (const auto& [b, index] : {std::pair(0.5_x, 0.709724), std::pair(0.3_x, 0.691204)}) {
    const LinearSystem system = blowflies(b);
    EXPECT_NEAR(value(ms_index(system)), index, 5e-7);
    EXPECT_TRUE(
        encloses(ms_index(system), constant(to_rational(value<Real>(ms_index(system)))), 2e-4));
    EXPECT_EQ(truth<Interval>(is_mean_square_stable(system)), Truth::yes);
  }
}

TEST(Index, AtZeroDelayIsWhereTheLyapunovSolutionLosesDefiniteness) {
  const LinearSystem system = two_states(1, Kernel::discrete(0));
  const auto is_definite = [&](const Expr& share) {
    const Matrix noise = sqrt(share / ms_index(system)) * system.noise;
    return truth<Real>(is_positive_definite(solve_lyapunov(jacobian(system), noise, identity(2))));
  };
  EXPECT_EQ(is_definite(1 - 1e-40_x), Truth::yes);
  EXPECT_EQ(is_definite(1 + 1e-40_x), Truth::no);
  for (const Kernel& brief :
       {Kernel::discrete(1e-15_x), Kernel::uniform(0, 1e-15_x), Kernel::gamma(1.5_x, 1e-15_x)}) {
    expect_index(two_states(1, brief), ms_index(system));
  }
}

TEST(Index, OfAGammaKernelIsThatOfItsChain) {
  const LinearSystem kernel{{{-1}}, {{0.5_x}}, {{Kernel::gamma(2, 4), {{-2}}, {{0.3_x}}}}};
  const LinearSystem chain{{{-1, 0, -2}, {0.5_x, -0.5_x, 0}, {0, 0.5_x, -0.5_x}},
                           {{0.5_x, 0, 0.3_x}, {0, 0, 0}, {0, 0, 0}},
                           {}};
  expect_index(kernel, ms_index(chain));
}

// For x′ = −x the covariance at lag τ is exp(−|τ|)/2.
TEST(Index, TakesDelayedStatesInTheNoise) {
  const auto noisy = [](const Kernel& kernel) {
    return LinearSystem{{{-1}}, {{1}}, {{kernel, {{0}}, {{-2}}}}};
  };
  for (const Expr& h : {1e-5_x, Expr(1), Expr(300)}) {
    expect_index(noisy(Kernel::discrete(h)), (5 - 4 * exp(-h)) / 2, 0.5);
    const Expr mean = (1 - exp(-h)) / h;
    expect_index(noisy(Kernel::uniform(0, h)), (1 - 4 * mean + 8 * (1 - mean) / h) / 2, 1);
  }
}

TEST(Index, OfAUniformKernelMatchesMpmath) {
  expect_index(scalar(-1, -2, Kernel::uniform(0.2_x, 1)), exact("0.405761658005283"));
}

TEST(Index, DoesNotDependOnTheStatesUnits) {
  const LinearSystem system = two_states(1e-3_x, Kernel::discrete(100));
  const Matrix units = diagonal({1e9_x, 1e-9_x});
  LinearSystem rescaled = system;
  rescaled.drift = units * system.drift * inverse(units);
  rescaled.delayed[0].drift = units * system.delayed[0].drift * inverse(units);
  expect_index(rescaled, constant(to_rational(value<Real>(ms_index(system)))), 1e-3);
}

TEST(Index, OfTwentyIndependentStatesIsTheLargestOfTheirs) {
  LinearSystem system{-identity(20), identity(20), {{Kernel::discrete(1), Matrix(20, 20), {}}}};
  for (std::size_t i = 0; i < 20; ++i) {
    system.delayed[0].drift(i, i) = Expr(static_cast<long long>(i)) / 25;
  }
  EXPECT_NEAR(value(ms_index(system)), value(closed_form(1, -0.76_x, 1)), 1e-11);
}

TEST(Index, AndRootAreEnclosedForAWholeBox) {
  const Expr p = symbol("p");
  for (const Kernel& kernel :
       {Kernel::discrete(p), Kernel::uniform(p / 2, p), Kernel::gamma(2.5_x * p, p)}) {
    LinearSystem system = two_states(p, kernel);
    system.delayed[0].noise = Matrix{{0, p / 3}, {-p, 0}};
    for (const auto& [formula, reach] :
         {std::pair(ms_index(system), 1e-2), std::pair(root_re(system, 1), 1e-6)}) {
      Evaluator<Interval> box;
      box.bind("p", Interval(Real(1 - reach), Real(1 + reach)));
      EXPECT_LT(to_double(box(formula).width()), 100 * reach);
      for (const double end : {1 - reach, 1 + reach}) {
        Evaluator<double> point;
        point.bind("p", end);
        EXPECT_TRUE(box(formula).contains(Rational::from_double(point(formula))));
      }
    }
  }
}

TEST(Index, IsZeroWithoutNoise) {
  const LinearSystem system = scalar(-1, 0.5_x, Kernel::discrete(1), 0);
  EXPECT_EQ(value(ms_index(system)), 0);
  EXPECT_TRUE(encloses(ms_index(system), 0, 0));
}

TEST(Index, DoesNotExistForAnUnstableSystem) {
  const LinearSystem system = scalar(0, -1, Kernel::discrete(2));
  EXPECT_THAT(failure<Undefined>(ms_index(system)), HasSubstr("unstable without noise"));
  EXPECT_THAT((failure<Undefined, Interval>(ms_index(system))), HasSubstr("unstable"));
  EXPECT_EQ(truth(is_mean_square_stable(system)), Truth::no);
  EXPECT_EQ(truth<Interval>(is_mean_square_stable(system)), Truth::no);
}

TEST(MeanSquareStability, ChangesWhereTheIndexIsOne) {
  const auto at = [](const Expr& index) {
    const Expr sigma = sqrt(index / closed_form(1, 2, 0.5_x));
    return is_mean_square_stable(scalar(-1, -2, Kernel::discrete(0.5_x), sigma));
  };
  EXPECT_EQ(truth(at(1 - 1e-11_x)), Truth::yes);
  EXPECT_EQ(truth(at(1 + 1e-11_x)), Truth::no);
  EXPECT_EQ(truth<Interval>(at(0.999_x)), Truth::yes);
  EXPECT_EQ(truth<Interval>(at(1.001_x)), Truth::no);
  EXPECT_THAT((failure<NotProved, Interval>(at(1).indicator())), HasSubstr("borderline"));
}

TEST(MeanSquareStability, IsDecidedExactlyOnTheEdgeWithoutDelay) {
  const LinearSystem edge{{{-0.045_x}}, {{0.3_x}}, {}};
  const LinearSystem centre{{{0.1_x, 1}, {-1, -0.1_x}}, {}, {}};
  EXPECT_EQ(truth<Interval>(is_mean_square_stable(edge)), Truth::no);
  EXPECT_EQ(truth<Interval>(is_stable(centre)), Truth::no);
}

}  // namespace
}  // namespace reprove::testing
