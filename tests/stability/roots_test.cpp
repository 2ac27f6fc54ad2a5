#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "expression/node.hpp"
#include "stability/systems.hpp"
#include "stability/values.hpp"

namespace reprove::testing {
namespace {

using ::testing::HasSubstr;

LinearSystem lagged(const Expr& h) { return scalar(0, -1, Kernel::discrete(h)); }
LinearSystem plain(const Matrix& a) { return {a, {}, {}}; }

// |s − a − b e^(−sh)|² at root k.
Expr residual(const Expr& a, const Expr& b, const Expr& h, std::size_t k) {
  const LinearSystem system = scalar(a, b, Kernel::discrete(h));
  const Expr x = root_re(system, k);
  const Expr y = root_im(system, k);
  return square(x - a - b * exp(-x * h) * cos(y * h)) + square(y + b * exp(-x * h) * sin(y * h));
}

TEST(Roots, AreTheBranchesOfLambertsFunction) {
  // W₀(−1), W₁(−1) and W₉(−1), from mpmath.
  const Expr re = exact("-0.31813150520476413531265425158766451720351761387140");
  EXPECT_LT(distance(root_re(lagged(1), 1), re), 1e-48);
  EXPECT_NEAR(value(root_im(lagged(1), 1)), 1.3372357014306894, 1e-14);
  EXPECT_NEAR(value(root_re(lagged(1), 2)), -2.0622777295982839, 1e-14);
  EXPECT_NEAR(value(root_im(lagged(1), 2)), 7.5886311784725126, 1e-14);
  EXPECT_NEAR(value(root_im(lagged(1), 10)), 58.049573434477490, 1e-12);
  EXPECT_LT(to_double(abs(value<Interval>(root_re(lagged(1), 1) - re)).upper()), 1e-45);
}

TEST(Roots, ReachAThousandDigits) {
  const PrecisionScope precision(1000);
  EXPECT_LT(value<Real>(residual(0, -1, 1, 2)), Real(power_of_ten(-1990)));
  EXPECT_LT(value<Interval>(root_im(lagged(1), 2)).width(), Real(power_of_ten(-990)));
}

// The k-th pair of s = a + b e^(−sh), with b h e^(−ah) < −1/e, has (2k − 2)π < h Im s < (2k − 1)π.
RC_GTEST_PROP(Roots, NoneIsMissed, ()) {
  const Expr a = Expr(*rc::gen::inRange(-30, 0)) / 10;
  const Expr b = Expr(*rc::gen::inRange(-90, -10)) / 10;
  const Expr h = Expr(*rc::gen::inRange(4, 200)) / 10;
  const int k = *rc::gen::inRange(1, 7);
  const auto index = static_cast<std::size_t>(k);
  const double turns = value(root_im(scalar(a, b, Kernel::discrete(h)), index) * h / pi());
  RC_ASSERT(turns > 2 * k - 2 && turns < 2 * k - 1);
  RC_ASSERT(value(residual(a, b, h, index)) < 1e-20);
}

TEST(Roots, WithoutDelayAreEigenvalues) {
  const LinearSystem system = plain({{-1, 2, 0}, {-2, -1, 0}, {1, 1, 3}});
  EXPECT_EQ(value(root_re(system, 1)), 3);
  EXPECT_TRUE(encloses(root_re(system, 2), -1, 1e-45));
  EXPECT_TRUE(encloses(root_im(system, 2), 2, 1e-45));
  EXPECT_THAT(failure<Undefined>(root_re(system, 3)), HasSubstr("the system has 2"));
  EXPECT_THAT((failure<Undefined, Interval>(root_re(system, 3))), HasSubstr("the system has 2"));
  EXPECT_THROW(root_re(system, 0), InputError);
}

TEST(Roots, ADelayOfZeroIsNoDelay) {
  for (const Kernel& kernel : {Kernel::discrete(0), Kernel::uniform(0, 0), Kernel::gamma(2, 0)}) {
    EXPECT_EQ(value(root_re(scalar(-1, -2, kernel), 1)), -3);
  }
  LinearSystem among_others = lagged(1);
  among_others.drift(0, 0) = 5;
  among_others.delayed.push_back({Kernel::discrete(0), {{-5}}, {{0}}});
  EXPECT_EQ(value(root_re(among_others, 1)), value(root_re(lagged(1), 1)));
}

TEST(Roots, MultipleEigenvaluesKeepTheirDigits) {
  const Expr third = Expr(1) / 3;
  const LinearSystem defective = plain(third * Matrix{{0, 1, 0}, {0, 0, 1}, {-1, -3, -3}});
  const LinearSystem symmetric = plain(reflected({-third, -third, -third, -2, -5}));
  for (const LinearSystem& system : {defective, symmetric}) {
    for (const std::size_t k : {1U, 3U}) {
      EXPECT_NEAR(value(root_re(system, k)), -1.0 / 3, 1e-14);
      EXPECT_LT(distance(root_re(system, k), -third), 1e-47);
      EXPECT_EQ(value(root_im(system, k)), 0);
    }
    EXPECT_TRUE(encloses(root_re(system, 1), -third, 1e-10));
  }
  EXPECT_TRUE(encloses(root_re(plain({{-third, 1}, {0, -third}}), 2), -third, 1e-45));
  EXPECT_EQ(value(root_re(plain({{1, 1}, {-1, -1}}), 2) + 1), 1);
}

TEST(Roots, CloseEigenvaluesAreToldApart) {
  const LinearSystem system = plain(reflected({-1, -1 - 1e-12_x, -3}));
  EXPECT_LT(distance(root_re(system, 2), -1 - 1e-12_x), 1e-45);
  EXPECT_TRUE(encloses(root_re(system, 1), -1, 1e-30));
}

TEST(Roots, ADoubleRootIsEnclosedAsAWhole) {
  const LinearSystem fold = lagged(exp(Expr(-1)));
  EXPECT_LT(distance(root_re(fold, 1), -exp(Expr(1))), 1e-47);
  EXPECT_NEAR(value(root_re(fold, 2)), -std::exp(1.0), 1e-14);
  EXPECT_TRUE(encloses(root_re(fold, 1), -exp(Expr(1)), 1e-18));
  // It could be a conjugate pair, which counts once.
  EXPECT_THAT((failure<NotProved, Interval>(root_re(fold, 2))), HasSubstr("singular"));
  EXPECT_EQ(truth<Interval>(is_stable(fold)), Truth::yes);
}

TEST(Roots, OfAnExponentialKernelSolveAQuadratic) {
  // (s + 1)(1 + 2s) + 1/2 = 0, left of the kernel's pole.
  const LinearSystem system = scalar(-1, -0.5_x, Kernel::gamma(1, 2));
  EXPECT_TRUE(encloses(root_re(system, 1), -0.75_x, 1e-45));
  EXPECT_TRUE(encloses(root_im(system, 1), sqrt(Expr(3)) / 4, 1e-45));
}

// det Δ = (s + 3)(s + 1 + 1/(1 + 4s)). A chain for each state would add the pole, −1/4, as a root.
TEST(Roots, APoleOfAKernelIsNoRoot) {
  const LinearSystem system{
      {{-2, 1}, {1, -2}}, {}, {{Kernel::gamma(1, 4), -0.5_x * Matrix{{1, 1}, {1, 1}}, {}}}};
  EXPECT_THAT(failure<Undefined>(root_re(system, 1)), HasSubstr("gamma kernel"));
  EXPECT_THAT((failure<NotProved, Interval>(root_re(system, 1))), HasSubstr("gamma kernel"));
  EXPECT_EQ(truth<Interval>(is_stable(system)), Truth::yes);
}

// The mode (1, −1, 0) makes the first two columns of Δ dependent.
TEST(Roots, AreSimpleWhicheverStatesTheirModeLeavesOut) {
  const LinearSystem system = plain({{-2, -1, 1}, {-1, -2, 1}, {1, 1, -5}});
  EXPECT_TRUE(encloses(root_re(system, 1), -1, 1e-45));
}

TEST(Roots, OfAFractionalGammaKernelEndAtItsBranchPoint) {
  const LinearSystem system = scalar(0, 6, Kernel::gamma(0.5_x, 0.5_x));  // s √(1 + s) = 6
  EXPECT_TRUE(encloses(root_re(system, 1), 3, 1e-45));
  EXPECT_THAT(failure<Undefined>(root_re(system, 2)), HasSubstr("gamma kernel"));
}

TEST(Roots, OfTwentyStatesAreThoseOfTheirModes) {
  const LinearSystem system = mixed_modes(20, 1);
  const LinearSystem fastest = scalar(0, -2, Kernel::discrete(1));
  EXPECT_LT(distance(root_re(system, 1), root_re(fastest, 1)), 1e-46);
  EXPECT_EQ(truth<Interval>(is_stable(system)), Truth::no);
  EXPECT_EQ(truth<Interval>(is_stable(mixed_modes(20, 0.78_x))), Truth::yes);
}

TEST(Stability, IsDecidedOnBothSidesOfTheEdge) {
  for (const Expr& gap : {0.1_x, 1e-10_x, 1e-30_x}) {
    EXPECT_EQ(truth<Real>(is_stable(lagged(pi() / 2 - gap))), Truth::yes);
    EXPECT_EQ(truth<Real>(is_stable(lagged(pi() / 2 + gap))), Truth::no);
    EXPECT_EQ(truth<Interval>(is_stable(lagged(pi() / 2 - gap))), Truth::yes);
    EXPECT_EQ(truth<Interval>(is_stable(lagged(pi() / 2 + gap))), Truth::no);
  }
}

TEST(Stability, ARootOnTheAxisIsBorderline) {
  for (const LinearSystem& system :
       {lagged(pi() / 2), scalar(-0.1_x, 0.1_x, Kernel::uniform(1, 2))}) {
    EXPECT_EQ(truth(is_stable(system)), Truth::unknown);
    EXPECT_EQ(truth<Real>(is_stable(system)), Truth::unknown);
    EXPECT_THAT(failure<NotProved>(ms_index(system)), HasSubstr("borderline"));
  }
  // Fractions prove the root 0, whatever the kernel.
  EXPECT_EQ(truth<Interval>(is_stable(scalar(-0.1_x, 0.1_x, Kernel::uniform(1, 2)))), Truth::no);
}

TEST(Stability, HoldsForAWholeBoxOrIsUndecided) {
  Evaluator<Interval> box;
  box.bind("h", Interval(Real(1.3), Real(1.4)));
  EXPECT_EQ(box(is_stable(lagged(symbol("h")))), Truth::yes);
  box.bind("h", Interval(Real(1.5), Real(1.6)));
  EXPECT_EQ(box(is_stable(lagged(symbol("h")))), Truth::unknown);
}

TEST(Stability, ABoxIsNotJudgedByItsMiddle) {
  const Expr p = symbol("p");
  Evaluator<Interval> box;
  box.bind("p", Interval(Real(-1), Real(0.5)));
  EXPECT_EQ(box(is_stable(scalar(-3, 1, Kernel::gamma(p, 1)))), Truth::unknown);
  box.bind("p", Interval(Real(0.9), Real(1.3)));
  EXPECT_EQ(box(is_stable(scalar(-3, 1, Kernel::uniform(p, 1)))), Truth::yes);
  EXPECT_THROW(box(is_stable(scalar(-3, 1, Kernel::uniform(p, 0.5_x)))), Undefined);
}

RC_GTEST_PROP(Stability, WithoutDelayIsHurwitzs, ()) {
  Matrix a(4, 4);
  for (std::size_t i = 0; i < 16; ++i) {
    a(i / 4, i % 4) = *rc::gen::inRange(-5, 6) - (i % 5 == 0 ? 2 : 0);
  }
  const Truth exactly = truth<Rational>(is_hurwitz(a));
  const Truth in_double = truth(is_stable(plain(a)));
  RC_ASSERT(in_double == exactly || (in_double == Truth::unknown && exactly == Truth::no));
}

TEST(Stability, RefusesWhatIsNoSystem) {
  const auto fault = [](const Kernel& kernel) {
    return failure<Undefined>(is_stable(scalar(-1, 1, kernel)).indicator());
  };
  EXPECT_THAT(fault(Kernel::discrete(-1)), HasSubstr("negative"));
  EXPECT_THAT(fault(Kernel::uniform(2, 1)), HasSubstr("ends before it starts"));
  EXPECT_THAT(fault(Kernel::gamma(0, 1)), HasSubstr("order"));
  EXPECT_THROW(is_stable(plain(Matrix(2, 3))), InputError);
  EXPECT_THROW(is_stable(LinearSystem()), InputError);
}

TEST(Critical, ADelayLosesStabilityAtHalfPi) {
  const Expr h = symbol("h");
  const Expr hopf = critical(lagged(h), h, 0, 20);
  EXPECT_NEAR(value(hopf), std::acos(0.0), 1e-14);
  EXPECT_TRUE(encloses(hopf, pi() / 2, 1e-9));
  const PrecisionScope precision(300);
  EXPECT_LT(distance(hopf, pi() / 2), 1e-297);
}

TEST(Critical, MatchesTheClosedFormsOfDistributedDelays) {
  const Expr m = symbol("m");
  const Expr uniform = critical(scalar(0, -1, Kernel::uniform(0, m)), m, 1, 9);
  const Expr gamma = critical(scalar(0, -1, Kernel::gamma(2, m)), m, 1, 9);
  EXPECT_LT(distance(uniform, square(pi()) / 2), 1e-47);
  EXPECT_TRUE(encloses(uniform, square(pi()) / 2, 1e-7));
  EXPECT_LT(distance(gamma, 4), 1e-47);
  EXPECT_TRUE(encloses(gamma, 4, 1e-7));
}

TEST(Critical, FindsAGainOfStability) {
  const Expr a = symbol("a");
  const Expr gain = critical(scalar(-a, 2, Kernel::discrete(1)), a, 0, 7);
  EXPECT_LT(distance(gain, 2), 1e-47);
  EXPECT_TRUE(encloses(gain, 2, 1e-9));
}

TEST(Critical, NeverProvesALaterChangeToBeTheFirst) {
  const Expr p = symbol("p");
  const auto window = [&](const Expr& width) {
    return critical(plain({{(square(width) - square(p - 1.03_x)) * (5 - p)}}), p, 0, 9);
  };
  EXPECT_NEAR(value(window(0.01_x)), 1.02, 1e-13);
  EXPECT_TRUE(encloses(window(0.01_x), 1.02_x, 1e-6));
  // The scan misses this window, and the proof stalls at it.
  EXPECT_TRUE(encloses(window(1e-7_x), 1.0299999_x, 1e-8));
  EXPECT_THAT((failure<NotProved, Interval>(window(1e-14_x))), HasSubstr("earlier change"));
}

TEST(Critical, SaysWhyThereIsNone) {
  const Expr h = symbol("h");
  EXPECT_THAT(failure<Undefined>(critical(lagged(h), h, 0, 1)), HasSubstr("stable throughout"));
  EXPECT_THAT(failure<Undefined>(critical(lagged(h), h, 2, 1)), HasSubstr("empty"));
  EXPECT_THAT(failure<Undefined>(critical(plain({{-1 - sqrt(1 - h)}}), h, 0, 3)),
              HasSubstr("ceases to exist at 1"));
}

}  // namespace
}  // namespace reprove::testing
