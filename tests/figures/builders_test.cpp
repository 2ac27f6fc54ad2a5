#include <gmock/gmock.h>

#include <cmath>
#include <numbers>

#include "numeric/contours.hpp"
#include "reprove/plots.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

using Event = BranchPoint::Event;
using std::numbers::pi;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::UnorderedElementsAre;

class Ode : public testing::Test {
 protected:
  [[nodiscard]] Model scalar(const Expr& drift) const { return {{x}, {drift}, {}}; }
  [[nodiscard]] Model plane(const Expr& dx, const Expr& dy) const { return {{x, y}, {dx, dy}, {}}; }
  [[nodiscard]] Expr ago(const Expr& delay) const { return delayed(x, Kernel::discrete(delay)); }

  Expr x = symbol("x");
  Expr y = symbol("y");
  Expr r = symbol("r");
};
using Curves = Ode;
using Portrait = Ode;
using Continuation = Ode;

std::vector<Point> points(const Panel& panel, const std::string& label) {
  std::vector<Point> all;
  for (const Series& series : panel.series) {
    for (const auto& piece : series.label.starts_with(label) ? series.pieces : Series().pieces) {
      all.insert(all.end(), piece.begin(), piece.end());
    }
  }
  return all;
}

std::vector<double> events(const std::vector<Branch>& branches, Event event) {
  std::vector<double> found;
  for (const Branch& branch : branches) {
    for (const BranchPoint& point : branch) {
      if (point.event == event) {
        found.push_back(point.parameter);
      }
    }
  }
  return found;
}

TEST_F(Curves, ATimeSeriesFollowsADelayedEquationFromItsHistory) {
  const Panel panel = time_series(scalar(-ago(1)), {}, {.start = {1}, .horizon = 3});
  EXPECT_NEAR(points(panel, "x(t)").back().y, -1.0 / 6, 1e-9);
  const Panel ramp = time_series(scalar(-ago(1)), {}, {.start = {symbol("t")}, .horizon = 1});
  EXPECT_NEAR(points(ramp, "x(t)").back().y, 0.5, 1e-9);
}

// The delay is just short of the π/2 at which the equilibrium loses its stability.
TEST_F(Curves, ALongTimeSeriesOfAWeaklyDampedOscillationDecays) {
  const Panel panel =
      time_series(scalar(1.56_x * x * (1 - ago(1))), {}, {.start = {0.9_x}, .horizon = 2000});
  for (const Point& point : points(panel, "x(t)")) {
    ASSERT_LT(std::abs(point.y - 1), 0.3 * std::exp(-0.0045 * point.x)) << point.x;
  }
}

TEST_F(Curves, ATimeSeriesMarksABlowUpAndKeepsItsScale) {
  const Panel panel = time_series(scalar(x * x), {}, {.start = {1}, .horizon = 2});
  EXPECT_EQ(points(panel, "the solution or its rate of change blows up near t = 1").size(), 1U);
  EXPECT_LT(points(panel, "x(t)").back().y, 200);
  EXPECT_THROW(time_series(scalar(x), {}, {.start = {1}, .horizon = -1}), InputError);
}

TEST_F(Curves, ACircleIsOneClosedZeroCurveAndAPoleIsNone) {
  const auto radius = [](const Spot& at) { return std::hypot(at.x - 0.49, at.y - 0.5); };
  const auto curves = zero_curves([&](const Spot& at) { return radius(at) - 0.25; });
  ASSERT_EQ(curves.size(), 1U);
  EXPECT_EQ(curves[0].front().x, curves[0].back().x);
  for (const Spot& point : curves[0]) {
    EXPECT_NEAR(radius(point), 0.25, 1e-5);
  }
  EXPECT_TRUE(zero_curves([](const Spot& at) { return 1 / (at.x - at.y / 3 - 0.201); }).empty());
}

// Two competitors: a source, two sinks, and a saddle at (1, 1) whose separatrix is x = y.
TEST_F(Portrait, FindsEveryEquilibriumAndTheSeparatrix) {
  const Panel panel = phase_portrait(plane(x * (3 - x - 2 * y), y * (3 - y - 2 * x)), {},
                                     {.x = {"", 0, 4}, .y = {"", 0, 4}});
  EXPECT_EQ(points(panel, "stable").size(), 2U);
  EXPECT_EQ(points(panel, "unstable").size(), 2U);
  const std::vector<Point> separatrix = points(panel, "separatrix");
  ASSERT_FALSE(separatrix.empty());
  for (const Point& point : separatrix) {
    EXPECT_NEAR(point.x, point.y, 1e-5);
  }
  EXPECT_LT(std::ranges::min(separatrix, {}, &Point::x).x, 0.01);
  EXPECT_GT(std::ranges::max(separatrix, {}, &Point::x).x, 4);
  ASSERT_FALSE(points(panel, "dx/dt").empty());
  for (const Point& point : points(panel, "dx/dt")) {
    EXPECT_NEAR(point.x + 2 * point.y, 3, 1e-4);
  }
}

TEST_F(Portrait, ACentreIsNotHyperbolicAndItsFieldIsTangent) {
  const Panel panel = phase_portrait(plane(y, -x), {}, {.starts = {{1, 0}}});
  EXPECT_EQ(points(panel, "non-hyperbolic").size(), 1U);
  EXPECT_LT(panel.y.from.value_or(0), -1);
  ASSERT_FALSE(points(panel, "direction").empty());
  for (const Point& arrow : points(panel, "direction")) {
    EXPECT_NEAR((arrow.x + arrow.u / 2) * arrow.u + (arrow.y + arrow.v / 2) * arrow.v, 0, 1e-12);
  }
}

TEST_F(Portrait, ADelayDecidesTheMark) {
  const PhasePortrait settings{.guesses = {{0.1, 0.1}}, .trajectories = false};
  EXPECT_EQ(points(phase_portrait(plane(-ago(1), -y), {}, settings), "stable").size(), 1U);
  EXPECT_EQ(points(phase_portrait(plane(-ago(2), -y), {}, settings), "unstable").size(), 1U);
  EXPECT_THROW(phase_portrait(scalar(x), {}, {}), InputError);
}

TEST_F(Continuation, AnSShapedBranchIsFollowedThroughBothFolds) {
  const Model model = scalar(r + 3 * x - pow(x, 3));
  const auto branches = continue_equilibria(model, {}, r, -4, 4, {{2}});
  EXPECT_EQ(branches.size(), 1U);
  EXPECT_THAT(events(branches, Event::fold),
              UnorderedElementsAre(DoubleNear(-2, 1e-8), DoubleNear(2, 1e-8)));
  const Panel panel = bifurcation_diagram(model, {}, {r, -4, 4, {{2}}}, branches);
  ASSERT_FALSE(points(panel, "unstable").empty());
  for (const Point& point : points(panel, "unstable")) {
    EXPECT_LT(std::abs(point.y), 1 + 1e-6);
  }
}

TEST_F(Continuation, APitchforksSideBranchesAreFoundFromTheTrivialOne) {
  const auto branches = continue_equilibria(scalar(x * (r - x * x)), {}, r, -1, 1, {{0}});
  EXPECT_THAT(events(branches, Event::crossing), ElementsAre(DoubleNear(0, 1e-6)));
  ASSERT_EQ(branches.size(), 2U);
  EXPECT_NEAR(branches[1].front().state[0] * branches[1].back().state[0], -1, 1e-9);
}

TEST_F(Continuation, TwoRealRootsThatCrossTogetherAreNoHopfPoint) {
  const Expr other = symbol("other");
  const Model model{{x, other}, {x * (r - x * x), other * (r - other * other)}, {}};
  const auto branches = continue_equilibria(model, {}, r, -1, 1, {{0, 0}});
  EXPECT_THAT(events(branches, Event::hopf), ::testing::IsEmpty());
  EXPECT_THAT(events(branches, Event::crossing), ::testing::Contains(DoubleNear(0, 1e-6)));
  EXPECT_GT(branches.size(), 1U);
}

TEST_F(Continuation, AConservedTotalIsKept) {
  const Expr healthy = symbol("healthy");
  const Model model{{x, healthy}, {r * healthy * x - x, x - r * healthy * x}, {}};
  const auto branches = continue_equilibria(model, {{"r", 1}}, r, 0.1, 2, {{3, 1}});
  EXPECT_THAT(events(branches, Event::crossing), ::testing::Contains(DoubleNear(0.25, 1e-6)));
}

TEST_F(Continuation, AClosedBranchIsFollowedOnce) {
  const auto branches = continue_equilibria(scalar(1 - x * x - r * r), {}, r, -2, 2, {{1}});
  EXPECT_THAT(events(branches, Event::fold),
              UnorderedElementsAre(DoubleNear(-1, 1e-8), DoubleNear(1, 1e-8)));
}

TEST_F(Continuation, StabilityIsLostWhereTheDelayReachesHalfPi) {
  const auto branches = continue_equilibria(scalar(x * (1 - ago(r))), {}, r, 0, 3, {{1}});
  EXPECT_THAT(events(branches, Event::hopf), ElementsAre(DoubleNear(pi / 2, 1e-6)));
}

TEST_F(Continuation, NoEquilibriumAndAnEmptyRangeAreReported) {
  EXPECT_THROW(bifurcation_diagram(scalar(r + x * x), {}, {r, 1, 2, {{1}}}), Undefined);
  EXPECT_THROW(bifurcation_diagram(scalar(r - x), {}, {r, 2, 1, {{1}}}), InputError);
}

}  // namespace
}  // namespace reprove
