// The references are closed forms, but for those that name their source.
#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <cmath>
#include <numbers>

#include "expression/evaluator.hpp"
#include "reprove/simulation.hpp"
#include "simulation/solver/step.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

class Solved : public testing::Test {
 protected:
  [[nodiscard]] Model model(const std::vector<Expr>& drift) const {
    std::vector<Expr> states{x, y, z};
    states.resize(drift.size());
    return {states, drift, {}};
  }
  // Of the first state.
  [[nodiscard]] Expr at(const Expr& time, const std::vector<Expr>& drift,
                        const std::vector<Expr>& history) const {
    return solution_at(model(drift), history, time)[0];
  }
  [[nodiscard]] Expr ago(const Expr& delay) const { return delayed(x, Kernel::discrete(delay)); }
  static Expr sign(const Expr& u) { return abs(u) / u; }
  static Interval bounds(const Expr& value) { return Evaluator<Interval>({}, Ties::hold)(value); }

  // The bounds hold the truth, and are no wider than this share of it; or than this, if it is 0.
  static testing::AssertionResult is(const Expr& value, const Expr& truth, double share = 1e-9) {
    const Interval found = bounds(value);
    const Interval exact = bounds(truth);
    const double size = exact.contains_zero() ? 1 : to_double(exact.magnitude());
    if (overlap(found, exact) && to_double(found.width()) <= share * size) {
      return testing::AssertionSuccess();
    }
    return testing::AssertionFailure()
           << to_double(found) << " is off by " << to_double(found - exact)
           << ", and its bounds are " << to_double(found.width()) << " apart";
  }
  template <class Failure = Undefined>
  static void expect_no_value(const Expr& value, const char* reason) {
    EXPECT_THAT([&] { bounds(value); }, ThrowsMessage<Failure>(HasSubstr(reason)));
  }

  Expr x = symbol("x");
  Expr y = symbol("y");
  Expr z = symbol("z");
  Expr t = symbol("t");
};

TEST_F(Solved, AStepHasOrderThirteenAndItsPolynomialOrderEight) {
  const Function turning({y, -x}, {x, y, t});
  const Function slopes({0, 1, -1, 0}, {x, y, t});
  const auto error = [&](double length, double theta) {
    simulation::Step step({turning, {}, 2},
                          simulation::Formulas(slopes, std::vector{0.0, 1.0, -1.0}), {}, 1e-14);
    step.start({1, 0}, 0, 1e-15);
    EXPECT_TRUE(step.attempt(length, false));
    const Coordinates end = step.state_at(theta);
    return std::hypot(end[0] - std::cos(theta * length), end[1] + std::sin(theta * length));
  };
  EXPECT_NEAR(std::log2(error(3, 1) / error(1.5, 1)), 13 + 1, 0.3);  // of one step
  EXPECT_NEAR(std::log2(error(0.5, 0.3) / error(0.25, 0.3)), 8, 0.3);
}

TEST_F(Solved, TheLogisticSolutionIsRightAtEveryScale) {
  EXPECT_TRUE(rc::check([&] {
    const Expr size = pow(Expr(10), *rc::gen::inRange(-30, 30));
    const Expr rate = pow(Expr(10), *rc::gen::inRange(-12, 12));
    const int time = *rc::gen::inRange(0, 12);
    RC_ASSERT(bool(is(at(time / rate, {rate * x * (1 - x / size)}, {size / 10}),
                      size / (1 + 9 * exp(Expr(-time))))));
  }));
}

TEST_F(Solved, ASmallStateKeepsItsDigits) {
  EXPECT_TRUE(is(at(50, {-x}, {1}), exp(Expr(-50))));
  EXPECT_TRUE(is(at(600, {-x}, {1}), exp(Expr(-600))));
  EXPECT_TRUE(is(at(300, {-x, 1000 * (1000 - y) - 1000 * x * y}, {1, 1}), exp(Expr(-300))));
  EXPECT_TRUE(bounds(at(800, {-x}, {1})).contains_zero());
  EXPECT_TRUE(is(at(40, {(t - 20) * x}, {1}), 1));
  EXPECT_TRUE(is(at(900, {x * y - x, 2 - y}, {0, 1}), 0, 0));
}

TEST_F(Solved, StatesMayGrowFromZeroAsAnyPower) {
  Model chain;
  for (int k = 0; k < 16; ++k) {
    chain.states.push_back(symbol("x" + std::to_string(k)));
    chain.drift.push_back((k > 0 ? chain.states[chain.drift.size() - 1] : 0) - chain.states.back());
  }
  std::vector<Expr> start(16);
  start[0] = 1;
  EXPECT_TRUE(is(solution_at(chain, start, 2)[15], 32'768 * exp(Expr(-2)) / 1'307'674'368'000));
  EXPECT_TRUE(is(at(4, {sqrt(t)}, {0}), Expr(16) / 3));
  EXPECT_TRUE(is(at(5, {sqrt(max(y - 1, 0)), 1}, {0, 0}), Expr(16) / 3));
}

// Robertson's reference is from SciPy's Radau at a tolerance of 1e-13.
TEST_F(Solved, StiffEquationsTakeLongSteps) {
  const Model robertson = model(
      {10'000 * y * z - 0.04_x * x, 0.04_x * x - 10'000 * y * z - 3e7_x * y * y, 3e7_x * y * y});
  EXPECT_NEAR(to_double(bounds(solution_at(robertson, {1, 0, 0}, 40'000)[0])), 0.03898337709,
              1e-11);
  EXPECT_EQ(Orbits(robertson, {})({1, 0, 0}, 1e11, {.most_steps = 1000}).end, Orbit::End::horizon);

  const Orbit forced =
      Orbits(model({1e9_x * (sin(t) - x) + cos(t)}), {})({0}, 30, {.least_steps = 1});
  EXPECT_LT(forced.times.size(), 12 * 100U);
  for (std::size_t k = 0; k < forced.times.size(); ++k) {
    ASSERT_NEAR(forced.states[k][0], std::sin(forced.times[k]), 1e-7);
  }
  const Expr pull = 1e6_x * (sin(t) - x + (ago(1) - sin(t - 1)) / 2);
  EXPECT_TRUE(is(at(20, {pull + cos(t)}, {sin(t)}), sin(Expr(20))));
  EXPECT_TRUE(is(at(10.5_x, {1e6_x * (ago(1) / 2 - x)}, {1}), Expr(1) / 2048));
}

TEST_F(Solved, DelaysMayBeZeroTinyOrLong) {
  EXPECT_TRUE(is(at(3, {-ago(1)}, {1}), Expr(-1) / 6));
  EXPECT_TRUE(is(at(1, {-ago(1)}, {1}), 0, 1e-13));
  for (const Expr& h : {Expr(0), 1e-30_x, 1e-9_x, 0.01_x, 0.3_x}) {
    EXPECT_TRUE(is(at(30, {-exp(-h) * ago(h)}, {exp(-t)}), exp(Expr(-30))));
  }
  EXPECT_TRUE(
      is(at(2, {ago(100'000)}, {cos(t)}), 1 + sin(Expr(2 - 100'000)) - sin(Expr(-100'000)), 1e-7));
  EXPECT_TRUE(is(at(2, {ago(1e20_x)}, {1}), 3));
}

// With the right factor, the history e^−t continues as the solution.
TEST_F(Solved, KernelsWeighThePast) {
  for (const auto& [a, b] : {std::pair<Expr, Expr>{0, 1}, {0.2_x, 0.5_x}, {0.5_x, 0.500000001_x}}) {
    const Expr factor = (b - a) / (exp(b) - exp(a));
    EXPECT_TRUE(is(at(9, {-factor * delayed(x, Kernel::uniform(a, b))}, {exp(-t)}), exp(Expr(-9))));
  }
  for (const auto& [order, mean] : {std::pair<Expr, Expr>{1, 0.3_x},
                                    {3, 1e-9_x},
                                    {40, 0.5_x},
                                    {0.5_x, 0.1_x},
                                    {2.3_x, 0.4_x}}) {
    const Expr factor = pow(1 - mean / order, order);
    EXPECT_TRUE(
        is(at(3, {-factor * delayed(x, Kernel::gamma(order, mean))}, {exp(-t)}), exp(Expr(-3))));
  }
  // Here x″ + x′ + x = 0.
  const Expr w = sqrt(Expr(3)) / 2;
  EXPECT_TRUE(is(at(2, {-delayed(x, Kernel::gamma(1, 1))}, {1}),
                 exp(Expr(-1)) * (cos(2 * w) - sin(2 * w) / (2 * w))));
}

TEST_F(Solved, StepsStopAtKinksAndJumps) {
  EXPECT_TRUE(is(at(2, {-max(x, 0.5_x)}, {1}), 0.5_x - (2 - log(Expr(2))) / 2));
  EXPECT_TRUE(is(at(10 * pi(), {abs(sin(t))}, {0}), 20));
  EXPECT_TRUE(is(at(3, {select(t < 1, 2, -x)}, {0}), 2 * exp(Expr(-2))));
  EXPECT_TRUE(is(at(3, {select(x > 0, -1, 0)}, {1}), 0));
  for (const Expr& jump : {Expr(0), 0.3_x, Expr(1), Expr(2)}) {
    EXPECT_TRUE(is(at(2, {sign(y - jump), 1}, {5, 0}), 7 - 2 * jump));
  }
  const Expr switched_on = (1 + sign(t + 0.3_x)) / 2;
  EXPECT_TRUE(is(at(1, {-ago(1)}, {switched_on}), 0.7_x));
  EXPECT_TRUE(is(at(2, {-ago(1)}, {switched_on}), 0.7_x - 1 + 0.045_x));
  EXPECT_TRUE(is(at(1, {-ago(1)}, {select(t < 0, 0, 1)}), 1));
  EXPECT_TRUE(is(at(41, {-sign(ago(1))}, {1}), 0));
  EXPECT_TRUE(is(at(3, {-sqrt(x)}, {1}), 0));
}

TEST_F(Solved, NoShortPulseIsMissed) {
  const Expr root_pi = sqrt(pi());
  for (const Expr& width : {0.5_x, 1e-4_x}) {
    const Expr u = (y - 200) / width;
    const auto total = [&](const Expr& pulse) { return at(365, {pulse / width, 1}, {0, 0}); };
    EXPECT_TRUE(is(total(exp(-square(u))), root_pi, 1e-6));
    EXPECT_TRUE(is(total(max(0, 1 - abs(u))), 1, 1e-6));
    EXPECT_TRUE(is(total(select(u > 0 && u < 1, 1, 0)), 1, 1e-6));
    EXPECT_TRUE(is(total(sign(u) - sign(u - 1)), 2, 1e-6));
    EXPECT_TRUE(is(total(tanh(u) - tanh(u - 1)), 2, 1e-6));
    EXPECT_TRUE(is(total(1 / (1 + exp(-u)) - 1 / (1 + exp(1 - u))), 1, 1e-6));
  }
  // A faint one on a large drift, and one that comes back.
  const Expr faint = exp(-square((t - 3) * 1000));
  EXPECT_TRUE(is(at(5, {cos(t) + faint}, {0}), sin(Expr(5)) + root_pi / 1000));
  EXPECT_TRUE(is(at(10 * pi(), {select(sin(t) > cos(0.001_x), 1, 0)}, {0}), 0.01_x, 1e-7));

  const Expr in_history = 1000 * exp(-square((t + 0.37_x) * 1000));
  EXPECT_TRUE(is(at(1, {ago(1)}, {in_history}), root_pi, 1e-8));
  EXPECT_TRUE(is(at(1, {delayed(x, Kernel::uniform(0.99_x, 1))}, {in_history}), root_pi, 1e-8));
}

TEST_F(Solved, ASolutionThatEndsHasNoValueAndSaysWhy) {
  expect_no_value(at(2, {x * x}, {1}), "blows up near t = 1");
  expect_no_value(at(2, {1 / (1 - t)}, {1}), "blows up near t = 1");
  expect_no_value(at(2, {-1 / x}, {1}), "near t = 0.5");
  expect_no_value(at(2, {sqrt(y), -1}, {0, 1}), "leaves the domain of its equations near t = 1");
  expect_no_value(at(9, {sqrt(square(t - 5) - 1e-8_x)}, {0}),
                  "domain of its equations near t = 4.9999");
  expect_no_value(at(2, {ago(2)}, {sqrt(1 + t)}), "has no value near t = -2");
  expect_no_value(at(2, {sqrt(x)}, {0}), "more than one solution from t = 0");
  expect_no_value(at(3, {sqrt(abs(x))}, {-1}), "more than one solution from t = 2");
  expect_no_value(at(2, {sqrt(y), x}, {0, 0}), "more than one solution");
  expect_no_value(at(2, {ago(-1)}, {1}), "must not be negative");
  expect_no_value<NotProved>(at(2, {-sign(x)}, {1}), "from both sides at t = 1");
  // It comes within 1e-21 of x = 1, above which it would blow up.
  expect_no_value<NotProved>(at(200, {(1 - t / 100) * x * (1 - x)}, {0.5_x}), "too sensitive");
  expect_no_value<NotProved>(at(800, {x}, {1}), "too large");
  EXPECT_THROW(Evaluator<Interval>()(at(1, {-x}, {1})), NotProved);
}

TEST_F(Solved, DigitsThatAreLostAreNotClaimed) {
  const std::vector<Expr> lorenz{10 * (y - x), x * (28 - z) - y, x * y - 8 * z / 3};
  EXPECT_LT(to_double(bounds(at(5, lorenz, {1, 1, 1})).width()), 1e-8);
  EXPECT_GT(to_double(bounds(at(60, lorenz, {1, 1, 1})).width()), 10);
  EXPECT_THROW(Evaluator<double>()(at(60, lorenz, {1, 1, 1})), NotProved);

  EXPECT_TRUE(is(at(3000, {y, -x}, {1, 0}), cos(Expr(3000))));

  const double wide = 1e300;
  EXPECT_TRUE(is(at(50, {1 - exp(x)}, {1}), -log(1 - (1 - exp(Expr(-1))) * exp(Expr(-50))), wide));
  EXPECT_TRUE(is(at(20, {3 * x - 0.3_x}, {0.1_x}), 0.1_x, wide));
  EXPECT_TRUE(is(at(99, {x - 1}, {1 + 1e-20_x}), 1 + 1e-20_x * exp(Expr(99)), wide));
  EXPECT_TRUE(is(at(80, {(t - 40) * x}, {1}), 1, wide));
  // A fast oscillation sinks below the rounding errors, and grows back to its first size.
  const Expr growth = (t - 30) / 10;
  EXPECT_TRUE(is(at(60, {growth * (x - 1) - 50 * (y - 1), 50 * (x - 1) + growth * (y - 1)}, {2, 1}),
                 1 + cos(Expr(3000)), wide));
  // A state that only rounding errors drive must not hold up the others.
  EXPECT_TRUE(is(at(200, {1 - x, exp(x - 1) - 1 - y, y - z}, {0, 0, 0}), 1 - exp(Expr(-200))));
}

TEST_F(Solved, ItIsAFormulaInTheInputs) {
  const Expr r = symbol("r");
  const Expr value = at(2 * r, {-r * x}, {r});
  EXPECT_NEAR(Evaluator<double>({{"r", Rational(3)}})(value) / std::exp(-18.0), 3, 1e-10);
  EXPECT_TRUE(is(substitute(value, {r}, {0.1_x}), 0.1_x * exp(-0.02_x)));
  EXPECT_TRUE(is(at(1, {-solve({y * y - x * x}, {y}, {1})[0]}, {1}), exp(Expr(-1))));
  EXPECT_THROW(solution_at(model({x}), {}, 1), InputError);
}

}  // namespace
}  // namespace reprove
