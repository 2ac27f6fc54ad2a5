#include "blowflies2023/charts.hpp"

#include "blowflies2023/closed_forms.hpp"
#include "reprove/plots.hpp"

namespace reprove::blowflies2023 {
namespace {

StabilityChart regions(const Inputs& p) {
  const Expr x = equilibrium(p);
  const Moments m = moments(p, x);
  return {.exact = {"mean-square stable", is_mean_square_stable(linearise(model(p, {x}), {x}))},
          .sufficient = {{"Theorem 3.7", delay_dependent(p, m)},
                         {"Theorem 3.4", delay_independent(p, m)}}};
}

Figure checked(Check& check, const std::string& claim, const StabilityChart& chart) {
  ChartedStability charted = stability_chart(inputs_of(check), chart);
  observe(check, claim, charted.are_all_inside, charted.findings,
          "a sufficient condition holds outside the exact region");
  return std::move(charted.figure);
}

Figure general_chart(Check& check, const Inputs& p) {
  StabilityChart chart = regions(p);
  chart.x = {p.b, -0.5, 2.5, "b"};
  chart.y = {p.sigma, 0, 1.5, "σ"};
  const double sigma = check.value(p.sigma);
  chart.marks = {{"Figure 1", check.value(p.b), sigma},
                 {"Figure 2", check.value(at_b03(p).b), sigma}};
  Figure figure = checked(check, "stability-chart.inside", chart);
  figure.title = "Where (3.13) is stable, and where the theorems say so";
  figure.caption =
      "The exact region of mean-square stability of the linear part in (b, σ), at the other inputs "
      "of Example 3.9, with the regions of the two sufficient conditions and the paper's two "
      "cases.";
  return figure;
}

Figure classical_chart(Check& check, Inputs p) {
  p.h1 = 0.7_x;
  StabilityChart chart = regions(p);
  chart.x = {p.a, 0.01, 4, "a"};
  chart.y = {p.k1, 0.01, 100, "k"};
  Figure figure = checked(check, "remark-3.6-chart.inside", chart);
  figure.title = "Remark 3.6: the classical blowflies equation";
  figure.caption =
      "The exact region of mean-square stability of (2.5) in (a, k), which is that of pG < 1 "
      "within the region of stability without noise. Theorem 3.4 is here the condition of Remark "
      "3.5.";
  figure.settings.push_back({"h", "0.7, which the paper does not give"});
  return figure;
}

}  // namespace

void draw_charts(Check& check) {
  const Inputs p = parameters(check);
  draw(check, "stability-chart", [&] { return general_chart(check, p); });
  draw(check, "remark-3.6-chart", [&] { return classical_chart(check, classical(p)); });
}

}  // namespace reprove::blowflies2023
