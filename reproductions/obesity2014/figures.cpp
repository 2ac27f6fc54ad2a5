// Figures 1 to 3: paths of (2.1) by the scheme and the step of Section 4.
#include "obesity2014/charts.hpp"
#include "obesity2014/lanes.hpp"
#include "obesity2014/model.hpp"
#include "reprove/plots.hpp"

namespace reprove::obesity2014 {
namespace {

void draw_paths(Check& check, const std::string& id, const std::string& title,
                const Parameters<Expr>& p, std::uint64_t paths = 2048) {
  const auto rest = model_equilibrium(p);
  const Model equations = model(p, rest);
  const Expr& N = equations.states[0];
  const Expr& S = equations.states[1];
  const Expr O = 1 - N - S;

  // The paper gives the initial values only. The constant history and the horizon are chosen here.
  const PathStudy study{.title = title,
                        .problem = {.model = equations,
                                    .history = {p.N0, p.S0},
                                    .step = 0.01_x,
                                    .horizon = 20'000,
                                    .compiled = compiled_step(p, rest)},
                        .history = "N = N₀ and S = S₀ up to t = 0",
                        .equilibrium = rest,
                        .curves = {{"N", N}, {"S", S}, {"O", O}},
                        .feasible = {N, S, O},
                        .drawn = 25,
                        .paths = paths,
                        .halve_one_in = 8};
  draw(check, id, [&] { return sample_paths(check, id + ".converge", study); });
}

void reproduce(Check& check) {
  const auto p = parameters(check);
  draw_paths(check, "fig1", "Figure 1: normal weight N, overweight S and obese O", p);

  auto without_transmission = p;
  without_transmission.beta = 0;
  draw_paths(check, "fig2", "Figure 2: without transmission, β = 0", without_transmission, 1024);

  auto all_enter_normal = p;
  all_enter_normal.N0 = 1;
  all_enter_normal.S0 = 0;
  draw_paths(check, "fig3", "Figure 3: all enter at normal weight, N₀ = 1", all_enter_normal);
  draw_charts(check);
}

}  // namespace
}  // namespace reprove::obesity2014

int main(int argc, char** argv) {
  return reprove::run(argc, argv, {"obesity2014", "figures"}, reprove::obesity2014::reproduce);
}
