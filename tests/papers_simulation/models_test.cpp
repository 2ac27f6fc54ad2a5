#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cmath>

#include "alcohol2012/lanes.hpp"
#include "alcohol2012/model.hpp"
#include "blowflies2023/lanes.hpp"
#include "blowflies2023/model.hpp"
#include "obesity2014/lanes.hpp"
#include "obesity2014/model.hpp"
#include "simulation/fixtures.hpp"
#include "support/errors.hpp"

namespace reprove::simulation {
namespace {

// No two parameters are equal, so that a kernel that mixed two up would be found out.
template <class Parameters>
void expect_compiled_as_interpreted(const Parameters& p, const std::vector<Expr>& centre) {
  Problem problem{.model = model(p, centre),
                  .history = std::vector<Expr>(centre.size(), cos(symbol("t")) / 3),
                  .step = 0.01_x,
                  .horizon = 3};
  const Observation observation = of_states(problem, 1);
  const std::vector<Path> interpreted = paths_of(problem, observation, {.paths = 70});
  problem.compiled = compiled_step(p, centre);
  const std::vector<Path> best = paths_of(problem, observation, {.paths = 70});

  for (const std::string& name : instruction_sets()) {
    const InstructionSetScope scope(name);
    for (const Path& path : paths_of(problem, observation, {.paths = 70})) {
      ASSERT_EQ(path.curves, best[path.index].curves) << name;
      for (std::size_t i = 0; i < centre.size(); ++i) {
        ASSERT_NEAR(path.curves[i].at(1), interpreted[path.index].curves[i].at(1), 1e-13) << name;
      }
    }
  }
}

TEST(CompiledStep, OfObesityIsItsModel) {
  expect_compiled_as_interpreted(
      obesity2014::Parameters<Expr>{0.47_x, 0.3_x, 0.04_x, 0.035_x, 0.85_x, 0.7_x, 0.25_x, 0.28_x,
                                    0.29_x, 10, 0.105_x},
      {0.33_x, 0.38_x});
}

TEST(CompiledStep, OfAlcoholIsItsModel) {
  expect_compiled_as_interpreted(alcohol2012::Parameters<Expr>{0.011_x, 0.9_x, 0.14_x, 0.3_x, 0.2_x,
                                                               0.08_x, 0.03_x, 0.15_x, 20, 0.5_x},
                                 {0.36_x, 0.63_x});
}

TEST(CompiledStep, OfBlowfliesIsItsModel) {
  expect_compiled_as_interpreted(blowflies2023::Parameters<Expr>{0.5_x, 0.3_x, 1, 2, 1.1_x, 2.2_x,
                                                                 0.8_x, 0.4_x, 0.605_x, 0.2_x},
                                 {0.7_x});
}

// Evenly over three orders of magnitude.
double any_rate() { return std::pow(10, *rc::gen::resize(100, rc::gen::inRange(-3000, 0)) / 1e3); }
Expr exactly(double value) { return constant(Rational::from_double(value)); }

RC_GTEST_PROP(Equilibrium, OfObesityIsTheLesserRootOfTheQuadratic, (bool no_beta, bool pure)) {
  const double mu = any_rate();
  const double gamma = any_rate();
  const double epsilon = any_rate();
  const double rho = any_rate();
  const double beta = no_beta ? 0 : any_rate();
  const double N0 = pure ? 1 : any_rate();
  const double S0 = (1 - N0) * any_rate();
  // (1.7), (1.8)
  const double k = rho / (mu + gamma + rho + epsilon);
  const double b = mu + k * epsilon + beta * (1 - k);
  const double c = mu * (N0 + k * S0) + k * epsilon;
  const double lesser = 2 * c / (b + std::sqrt(b * b - 4 * beta * (1 - k) * c));

  const auto rest =
      obesity2014::model_equilibrium({exactly(mu), exactly(gamma), exactly(epsilon), exactly(rho),
                                      exactly(beta), exactly(N0), exactly(S0)});
  RC_ASSERT(std::abs(Evaluator<double>()(rest[0]) - lesser) < 1e-9);
}

RC_GTEST_PROP(Equilibrium, OfAlcoholExistsExactlyWhenTheQuadraticHasARootBelowOne, ()) {
  const double alpha = any_rate();
  const double beta = any_rate();
  const double gamma = any_rate();
  const double mu = any_rate();
  const double excess = beta * any_rate();  // d − dA
  // (2.19)
  const double Q = (beta - excess) * excess;
  const double B = (beta - excess) * (alpha + gamma + mu) - mu * excess;
  const double C = (mu + alpha) * (mu + gamma);
  const double root = 2 * C / (B + std::sqrt(B * B + 4 * Q * C));

  const Expr a = alcohol2012::model_equilibrium(
      {exactly(alpha), exactly(beta), exactly(gamma), exactly(mu), 1 + exactly(excess), 1})[0];
  if (root < 1) {
    RC_ASSERT(std::abs(Evaluator<double>()(a) - root) < 1e-9);
  } else {
    RC_ASSERT_THROWS_AS(Evaluator<double>()(a), Undefined);
  }
}

RC_GTEST_PROP(Equilibrium, OfBlowfliesExistsExactlyWhenBirthsOutweighDeaths, ()) {
  const double deaths = any_rate();
  const std::array k{any_rate(), any_rate()};
  const std::array lambda{10 * any_rate(), 10 * any_rate()};
  const Expr rest =
      blowflies2023::model_equilibrium({exactly(deaths), 0, exactly(k[0]), exactly(k[1]),
                                        exactly(lambda[0]), exactly(lambda[1])})[0];
  if (deaths < k[0] + k[1]) {
    const double root = Evaluator<double>()(rest);
    const double births = k[0] * std::exp(-lambda[0] * root) + k[1] * std::exp(-lambda[1] * root);
    RC_ASSERT(std::abs(births / deaths - 1) < 1e-9);  // (1.5)
  } else {
    RC_ASSERT_THROWS_AS(Evaluator<double>()(rest), Undefined);
  }
}

}  // namespace
}  // namespace reprove::simulation
