#include "social_epidemic/chart.hpp"

#include <algorithm>

#include "reprove/plots.hpp"

namespace reprove::social_epidemic {
namespace {

// The exact region meets an axis where the index, which is quadratic in the noise, reaches 1.
double edge_on_axis(const Check& check, const NoiseChart& chart, const Expr& sigma1,
                    const Expr& sigma2) {
  return check.value(
      1 / sqrt(substitute(ms_index(chart.system), {chart.sigma1, chart.sigma2}, {sigma1, sigma2})));
}

StabilityChart settings_of(const Check& check, const NoiseChart& chart) {
  const Criterion& k = chart.criterion;
  const Condition& small = chart.noise_is_small;
  StabilityChart settings{
      .x = {chart.sigma1, 0, edge_on_axis(check, chart, 1, 0), "σ₁"},
      .y = {chart.sigma2, 0, edge_on_axis(check, chart, 0, 1), "σ₂"},
      .exact = {"mean-square stable", is_mean_square_stable(chart.system)},
      .sufficient = {
          {chart.theorem + ", best c", small && some_weight_works(k)},
          {chart.corollary_on_R, small && R_is_below_Q(k, abs(k.B0))},
          {chart.theorem + ", c = " + with_digits(check.value(k.c)), small && delay_cost(k) < k.c},
          {chart.corollary_on_S, small && S(k) < 0},
      }};
  for (const auto& example : chart.examples) {
    const double x = check.value(example.sigma1);
    const double y = check.value(example.sigma2);
    settings.marks.push_back({example.label, x, y});
    settings.x.to = std::max(settings.x.to, x);
    settings.y.to = std::max(settings.y.to, y);
  }
  constexpr double margin = 1.15;
  settings.x.to *= margin;
  settings.y.to *= margin;
  return settings;
}

}  // namespace

void draw_noise_chart(Check& check, const NoiseChart& chart) {
  draw(check, "stability-chart", [&] {
    const StabilityChart settings = settings_of(check, chart);
    ChartedStability charted = stability_chart(inputs_of(check), settings);
    observe(check, "stability-chart.inside", charted.are_all_inside, charted.findings,
            "a sufficient condition holds outside the exact region");

    charted.figure.title = "Noise levels at which the equilibrium is stable";
    charted.figure.caption =
        "The exact region of mean-square stability of the linear part at the delay h = " +
        with_digits(check.value(chart.h)) +
        ", and the share of it that each of the paper's conditions captures. Those conditions hold "
        "for "
        "every delay at once. Where two capture the same region, only one colour shows.";
    return charted.figure;
  });
}

}  // namespace reprove::social_epidemic
