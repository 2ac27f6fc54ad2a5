#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <cmath>

#include "simulation/fixtures.hpp"
#include "simulation/normals.hpp"
#include "simulation/second_moment.hpp"
#include "support/errors.hpp"

namespace reprove::simulation {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pointwise;
using testing::ThrowsMessage;

Expr t() { return symbol("t"); }

// The kernel's mean of the history of x, at t = 0 and after each of `steps` steps of x′ = drift.
std::vector<double> convolved(const Kernel& kernel, const Expr& history, const Expr& drift,
                              const Expr& step, int steps) {
  const Problem problem = scalar(drift, 0, history, step, steps * step);
  Constants constants({});
  Batch batch(problem, constants, {{delayed(x(), kernel)}});
  std::vector<double> values{batch.read(0)[0][0]};
  for (Row none{}; steps > 0; --steps) {
    batch.step(&none);
    values.push_back(batch.read(0)[0][0]);
  }
  return values;
}

TEST(Delay, OfZeroIsNoDelay) {
  const auto with = [](const Expr& now) {
    return solution(scalar(-now - x_ago(0.5_x), now / 2, cos(t()), 0.01_x, 2), 20);
  };
  EXPECT_EQ(with(x_ago(0)), with(x()));
  EXPECT_EQ(with(delayed(x(), Kernel::uniform(0, 0))), with(x()));
  EXPECT_EQ(with(delayed(x(), Kernel::gamma(2, 0))), with(x()));
  EXPECT_EQ(solution(scalar(-x_ago(0), x(), 1, 0.01_x, 1), 5),
            solution(scalar(-x(), x(), 1, 0.01_x, 1), 5));
}

TEST(Delay, BetweenGridPointsIsInterpolated) {
  EXPECT_THAT(convolved(Kernel::discrete(0.001_x), t(), 1, 0.01_x, 2),
              Pointwise(DoubleNear(1e-16), {-0.001, 0.009, 0.019}));
  EXPECT_THAT(convolved(Kernel::discrete(0.015_x), t(), 1, 0.01_x, 2),
              Pointwise(DoubleNear(1e-16), {-0.015, -0.005, 0.005}));
}

TEST(Delay, OfThreeTenthsIsExactlyThreeStepsOfOneTenth) {
  const Expr jump = select(t() < 0, 0, 1);
  EXPECT_THAT(convolved(Kernel::discrete(0.3_x), jump, 0, 0.1_x, 4), ElementsAre(0, 0, 0, 1, 1));
}

TEST(Delay, FollowsTheMethodOfStepsAndIsOffByNoStep) {
  // Euler's sums for x′ = −x(t − 1) are 0, −1/2 − Δ/2 and −1/6 − Δ/2 − Δ²/3.
  for (const int per_unit : {10, 1000}) {
    const double step = 1.0 / per_unit;
    EXPECT_THAT(solution(scalar(-x_ago(1), 0, 1, Expr(1) / per_unit, 3), 3),
                Pointwise(DoubleNear(1e-12),
                          {1.0, 0.0, -0.5 - step / 2, -1.0 / 6 - step / 2 - step * step / 3}));
  }
}

TEST(Delay, DestabilisesAtHalfPi) {
  const auto late_amplitude = [](const Expr& h) {
    const std::vector<double> values = solution(scalar(-x_ago(h), 0, 1, 0.005_x, 400), 400);
    return *std::max_element(values.end() - 20, values.end());
  };
  EXPECT_LT(late_amplitude(pi() / 2 - 0.02_x), 0.5);
  EXPECT_GT(late_amplitude(pi() / 2 + 0.02_x), 2);
}

TEST(Delay, OfAFormulaIsTheFormulaOfTheDelayedState) {
  const auto with = [](const Expr& births) {
    return solution(scalar(births - x(), x() / 4, 1 + t(), 0.1_x, 5), 5);
  };
  EXPECT_EQ(with(delayed(x() * exp(-x()), Kernel::discrete(1))), with(x_ago(1) * exp(-x_ago(1))));
}

RC_GTEST_PROP(UniformKernel, DelaysAStraightLineByItsMidpoint, ()) {
  const int shortest = *rc::gen::inRange(0, 300);
  const int longest = shortest + *rc::gen::inRange(0, 900);
  const Kernel kernel = Kernel::uniform(Expr(shortest) / 1000, Expr(longest) / 1000);
  const std::vector<double> values = convolved(kernel, t(), 1, 0.05_x, 50);
  for (std::size_t k = 0; k < values.size(); ++k) {
    const double expected = 0.05 * static_cast<double>(k) - (shortest + longest) / 2000.0;
    RC_ASSERT(std::abs(values[k] - expected) < 1e-12);
  }
}

TEST(UniformKernel, AveragesAnExponentialHistory) {
  EXPECT_NEAR(convolved(Kernel::uniform(0.5_x, 2), exp(t()), 0, 0.001_x, 0)[0],
              (std::exp(-0.5) - std::exp(-2)) / 1.5, 1e-7);
}

TEST(UniformKernel, ForgetsALargeExcursionEntirely) {
  const Expr spike = select(t() < -0.55_x, 1e15_x / 3, 1e-5_x);
  EXPECT_NEAR(convolved(Kernel::uniform(0, 1), spike, 0, 0.1_x, 30).back(), 1e-5, 1e-19);
}

TEST(GammaKernel, HasTheLaplaceTransformOfAnyOrder) {
  for (const char* order : {"1", "3", "0.3", "2.5", "1.99"}) {
    const double k = std::stod(order);
    // x = eᵗ: as the history, and then by Euler's scheme.
    const auto values = convolved(Kernel::gamma(exact(order), 0.5_x), exp(t()), x(), 0.002_x, 500);
    const double transform = std::pow(1 + 0.5 / k, -k);
    EXPECT_NEAR(values.front(), transform, 2e-6) << order;
    EXPECT_NEAR(values.back(), transform * std::exp(1), 2e-3) << order;
  }
}

TEST(GammaKernel, StaysStableWhenItsMeanIsBelowTheStep) {
  EXPECT_NEAR(convolved(Kernel::gamma(4, 0.001_x), t(), 1, 0.1_x, 10).back(), 0.999, 1e-12);
}

TEST(Delay, ThatIsNoKernelOrPastTheLimitsIsRefused) {
  const auto refused = [](const Kernel& kernel, const std::string& cause) {
    EXPECT_THAT([&] { convolved(kernel, t(), 0, 0.01_x, 1); },
                ThrowsMessage<InputError>(HasSubstr(cause)));
  };
  refused(Kernel::discrete(-1), "must not be negative, got -1");
  refused(Kernel::discrete(1e30_x), "the limit is 500000 steps");
  refused(Kernel::uniform(2, 1), "from 2 down to 1");
  refused(Kernel::gamma(0, 1), "order above 0");
  refused(Kernel::gamma(1e9_x, 1), "up to 1000");
  refused(Kernel::gamma(1, 1e9_x), "the limit is 20000000 steps");
}

struct Errors {
  double strong = 0;  // E|error|
  double weak = 0;    // |E error|
};

// At t = 1 for dx = 2x dt + σx dw, against the exact solution on the same Wiener paths.
Errors errors(Scheme scheme, const Expr& sigma, std::size_t steps) {
  Problem problem = scalar(2 * x(), sigma * x(), 1, Expr(1) / static_cast<long long>(steps), 1);
  problem.scheme = scheme;
  const double s = Constants({})(sigma);
  const std::vector<Path> paths = paths_of(problem, of_states(problem, 1), {.paths = 2048});
  std::vector<Row> increments(steps);
  Errors sum;
  for (const Path& path : paths) {
    if (path.index % batch_size == 0) {
      Normals(1, path.index).fill(increments, 1 / static_cast<double>(steps));
    }
    double w = 0;
    for (const Row& row : increments) {
      w += row[path.index % batch_size];
    }
    const double error = path.curves[0].back() - std::exp(2 - s * s / 2 + s * w);
    sum.strong += std::abs(error) / 2048;
    sum.weak += error / 2048;
  }
  return {sum.strong, std::abs(sum.weak)};
}

// Over three halvings of the step.
double order(double Errors::*error, Scheme scheme, const Expr& sigma, std::size_t steps) {
  return std::log2(errors(scheme, sigma, steps).*error / errors(scheme, sigma, 8 * steps).*error) /
         3;
}

TEST(EulerMaruyama, HasStrongOrderOneHalf) {
  EXPECT_NEAR(order(&Errors::strong, Scheme::euler_maruyama, 1, 128), 0.5, 0.1);
}

TEST(Milstein, HasStrongOrderOne) {
  EXPECT_NEAR(order(&Errors::strong, Scheme::milstein, 1, 64), 1, 0.1);
}

TEST(Schemes, HaveWeakOrderOne) {
  EXPECT_NEAR(order(&Errors::weak, Scheme::euler_maruyama, 0.5_x, 16), 1, 0.1);
  EXPECT_NEAR(order(&Errors::weak, Scheme::milstein, 0.5_x, 16), 1, 0.1);
}

TEST(Milstein, RefusesNoiseThatNeedsIteratedIntegrals) {
  Problem problem = scalar(-x(), x_ago(1), 1, 0.1_x, 1);
  problem.scheme = Scheme::milstein;
  EXPECT_THAT([&] { solution(problem, 1); }, ThrowsMessage<InputError>(HasSubstr("Milstein")));
  const Expr y = symbol("y");
  problem.model = {{x(), y}, {-x(), -y}, {y, y}};
  problem.history = {1, 1};
  EXPECT_THAT([&] { solution(problem, 1); }, ThrowsMessage<InputError>(HasSubstr("noise of x")));
}

TEST(SecondMoment, OfGeometricBrownianMotionGrowsOrFallsAsItsIndexSays) {
  // The index is σ²/2. No sample could give these: at σ = 1.5 the typical path falls by e⁻⁴².
  for (const double sigma : {1.0, 1.5}) {
    const Expr noise = constant(Rational::from_double(sigma)) * (x() - 3);
    const auto moments = linear_second_moment(scalar(3 - x(), noise, 5, 0.005_x, 10), {3}, {});
    const double exact = 4 * std::pow(0.995 * 0.995 + sigma * sigma * 0.005, 2000);
    EXPECT_DOUBLE_EQ(moments.back().time, 10);
    EXPECT_NEAR(moments.back().with_noise / exact, 1, 1e-3);
    EXPECT_NEAR(moments.back().without_noise / (4 * std::pow(0.995, 4000)), 1, 1e-9);
  }
}

TEST(SecondMoment, MeetsASampleWhereTheNoiseIsWeak) {
  const Expr y = symbol("y");
  const Problem problem{.model = {{x(), y},
                                  {y - x_ago(0.35_x), -x() - y / 2},
                                  {y / 2, delayed(x(), Kernel::uniform(0, 1)) / 2}},
                        .history = {cos(t()), 0},
                        .step = 0.02_x,
                        .horizon = 3};
  double mean = 0;
  double mean_square = 0;
  constexpr std::uint64_t count = 8192;
  for (const Path& path : paths_of(problem, of_states(problem, 1), {.paths = count})) {
    const double norm = std::pow(path.curves[0][1], 2) + std::pow(path.curves[1][1], 2);
    mean += norm / count;
    mean_square += norm * norm / count;
  }
  const SecondMoment last = linear_second_moment(problem, {0, 0}, {}).back();
  const double standard_error = std::sqrt((mean_square - mean * mean) / count);
  EXPECT_NEAR(last.with_noise, mean, 5 * standard_error);
  EXPECT_GT(last.with_noise - last.without_noise, 20 * standard_error);
}

}  // namespace
}  // namespace reprove::simulation
