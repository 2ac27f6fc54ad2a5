// The paper has no figures: these are paths of (3.1) at the noise levels of Examples 4.4 and 4.5.
#include "alcohol2012/charts.hpp"
#include "alcohol2012/lanes.hpp"
#include "alcohol2012/model.hpp"
#include "reprove/plots.hpp"

namespace reprove::alcohol2012 {
namespace {

void draw_paths(Check& check, const std::string& id, const std::string& title,
                const Parameters<Expr>& p) {
  const auto rest = model_equilibrium(p);
  const Model equations = model(p, rest);
  const Expr& a = equations.states[0];
  const Expr& m = equations.states[1];
  const Expr r = 1 - a - m;

  // The start and the horizon are chosen here; the step and the 25 paths follow the authors' paper
  // on obesity (2014).
  const PathStudy study{.title = title,
                        .problem = {.model = equations,
                                    .history = {0.45_x, 0.5_x},
                                    .step = 0.01_x,
                                    .horizon = 1000,
                                    .compiled = compiled_step(p, rest)},
                        .history = "a = 0.45 and m = 0.5 up to t = 0",
                        .equilibrium = rest,
                        .curves = {{"a", a}, {"m", m}, {"r", r}},
                        .feasible = {a, m, r},
                        .drawn = 25,
                        .paths = 2048,
                        .halve_one_in = 4};
  draw(check, id, [&] { return sample_paths(check, id + ".converge", study); });
}

void reproduce(Check& check) {
  const auto p = parameters(check);
  draw_paths(check, "fig1", "Example 4.4: non-consumers a, non-risk consumers m, risk consumers r",
             p);

  auto survey_errors = p;
  survey_errors.sigma1 = 0.0075_x;
  survey_errors.sigma2 = 0.0077_x;
  draw_paths(check, "fig2", "Example 4.5: noise at the level of the surveys' errors",
             survey_errors);
  draw_charts(check);
}

}  // namespace
}  // namespace reprove::alcohol2012

int main(int argc, char** argv) {
  return reprove::run(argc, argv, {"alcohol2012", "figures"}, reprove::alcohol2012::reproduce);
}
