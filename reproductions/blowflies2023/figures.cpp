// Figures 1 and 2: paths of (3.13) in Example 3.9.
#include "blowflies2023/charts.hpp"
#include "blowflies2023/lanes.hpp"
#include "blowflies2023/model.hpp"
#include "reprove/plots.hpp"

namespace reprove::blowflies2023 {
namespace {

// With the noise centred on `centre`, from x(s) = amplitude · cos s. The paper gives neither the
// step nor the horizon.
PathStudy study(const Parameters<Expr>& p, const Expr& centre, const Expr& amplitude) {
  const Model equation = model(p, {centre});
  const Expr s = symbol("s");
  return {.problem = {.model = equation,
                      .history = {amplitude * cos(s)},
                      .time = s,
                      .step = 0.01_x,
                      .horizon = 30,
                      .compiled = compiled_step(p, {centre})},
          .equilibrium = {centre},
          .feasible = equation.states,
          .drawn = 100,
          .paths = 16'384,
          .halve_one_in = 4};
}

Figure figure1(Check& check, const Parameters<Expr>& p) {
  PathStudy stable = study(p, model_equilibrium(p)[0], 1.18_x);
  stable.title = "Figure 1: the blowfly population x";
  return sample_paths(check, "fig1.converge", stable);
}

// The paper says that no path converges at b = 0.3. That is tried about the equilibrium, and about
// 0.43, which the paper takes for it.
Figure figure2(Check& check, Parameters<Expr> p) {
  p.b = 0.3_x;
  const Expr rest = named("x*", model_equilibrium(p)[0]);
  PathStudy about_rest = study(p, rest, rest);
  PathStudy as_described = study(p, 0.43_x, 0.43_x);
  about_rest.picture = as_described.picture = PathStudy::Picture::none_converges;
  as_described.has_linear_part = false;

  Figure described = sample_paths(check, "fig2.described", as_described);
  Figure figure = sample_paths(check, "fig2.converge", about_rest);
  for (Panel& panel : described.panels) {
    panel.title = "About 0.43. " + panel.title;
  }
  for (Panel& panel : figure.panels) {
    panel.title = "About x*. " + panel.title;
  }
  figure.title = "Figure 2: b = 0.3, as the paper describes it and about the equilibrium x*";
  figure.caption =
      "Top: the noise and the history use the printed 0.43, which is no equilibrium. " +
      described.caption + " Below: they use the equilibrium. " + figure.caption;
  figure.panels.insert(figure.panels.begin(), described.panels.begin(), described.panels.end());
  return figure;
}

void reproduce(Check& check) {
  const auto p = parameters(check);
  draw(check, "fig1", [&] { return figure1(check, p); });
  draw(check, "fig2", [&] { return figure2(check, p); });
  draw_charts(check);
}

}  // namespace
}  // namespace reprove::blowflies2023

int main(int argc, char** argv) {
  return reprove::run(argc, argv, {"blowflies2023", "figures"}, reprove::blowflies2023::reproduce);
}
