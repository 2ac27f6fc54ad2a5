#include <gmock/gmock.h>

#include <numbers>

#include "reprove/plots.hpp"
#include "stability/systems.hpp"
#include "support/errors.hpp"

namespace reprove::testing {
namespace {

using ::testing::HasSubstr;

const Expr x = symbol("x");
const Expr y = symbol("y");
const Expr radius = sqrt(square(x) + square(y));

StabilityChart disc() { return {{x, -2, 2}, {y, -2, 2}, {"exact", radius < 1}}; }

TEST(StabilityChart, MeasuresTheShareThatEachConditionCaptures) {
  StabilityChart chart = disc();
  chart.sufficient = {{"diamond", abs(x) + abs(y) < 1},
                      {"ring", radius > 0.5_x && radius < symbol("outer")},
                      {"never", radius < 0}};
  const ChartedStability result = stability_chart({{"outer", 1}}, chart);
  EXPECT_NEAR(result.exact_share, std::numbers::pi / 16, 2e-4);
  EXPECT_NEAR(result.captures[0].share, 2 / std::numbers::pi, 2e-3);
  EXPECT_NEAR(result.captures[1].share, 0.75, 2e-3);
  EXPECT_EQ(result.captures[2].share, 0);
  for (const ChartedStability::Capture& capture : result.captures) {
    EXPECT_FALSE(capture.violation);
  }
  EXPECT_EQ(result.figure.panels[0].series[1].label, "ring: 75.0%");
  EXPECT_EQ(result.figure.panels[0].series[1].pieces.size(), 1U);  // the hole is joined to it
}

TEST(StabilityChart, ReportsAConditionThatIsNotSufficient) {
  StabilityChart chart = disc();
  chart.sufficient = {{"a little too wide", radius < 1.003_x && x > 0}};
  const ChartedStability result = stability_chart({}, chart);
  const Point at = result.captures[0].violation.value_or(Point());
  EXPECT_GT(std::hypot(at.x, at.y), 1);
  EXPECT_LT(std::hypot(at.x, at.y), 1.003);
  EXPECT_NEAR(result.captures[0].share, 0.5, 2e-3);
  EXPECT_THAT(result.figure.settings[1].text, HasSubstr("also holds outside"));
}

TEST(StabilityChart, AConditionFailsWhereItHasNoValue) {
  const StabilityChart chart{{x, -1, 1}, {y, 0, 1}, {"exact", y < sqrt(x)}};
  EXPECT_NEAR(stability_chart({}, chart).exact_share, 1.0 / 3, 1e-3);
}

TEST(StabilityChart, DrawsTheRegionOfADelayEquation) {
  // x′ = −x·z(t − y) is stable below the hyperbola xy = π/2.
  const StabilityChart chart{
      {x, 1, 2}, {y, 0, 2}, {"stable", is_stable(scalar(0, -x, Kernel::discrete(y)))}};
  EXPECT_NEAR(stability_chart({}, chart).exact_share, std::numbers::pi / 4 * std::numbers::ln2,
              5e-4);
}

TEST(StabilityChart, RefusesSettingsThatMakeNoSense) {
  const StabilityChart::Region exact{"exact", always()};
  EXPECT_THROW(stability_chart({}, {{x, 1, 1}, {y, 0, 1}, exact}), InputError);
  EXPECT_THROW(stability_chart({}, {{x, 0, 1}, {x, 0, 1}, exact}), InputError);
  EXPECT_THROW(stability_chart({}, {{2 * x, 0, 1}, {y, 0, 1}, exact}), InputError);
}

}  // namespace
}  // namespace reprove::testing
