#include "claims/path_settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "expression/transform.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

using simulation::Convergence, simulation::Ensemble, simulation::Grid, simulation::Observation,
    simulation::Problem, simulation::Scheme;

std::string formulas_text(const std::vector<Expr>& formulas) {
  std::vector<std::string> texts(formulas.size());
  std::ranges::transform(formulas, texts.begin(), [](const Expr& x) { return to_text(x); });
  return join(texts, ", ");
}

std::string rule_of_convergence(const std::string& distance) {
  return fmt::format("{} throughout the last twentieth of the run", distance);
}

std::string escape_text(double distance) {
  return fmt::format("further away than {:.3g}", distance);
}

std::string tolerances_of(const PathStudy& study, const Convergence& convergence) {
  const std::vector<Expr>& states = study.problem.model.states;
  if (study.tolerance || states.size() == 1) {
    return fmt::format("within {:.3g}", convergence.tolerances[0]);
  }
  std::vector<std::string> parts(states.size());
  for (std::size_t i = 0; i < states.size(); ++i) {
    parts[i] = fmt::format("{} within {:.3g}", to_text(states[i]), convergence.tolerances[i]);
  }
  return join(parts, ", ");
}

// Everything that the statistics depend on, so that only parts of one run are merged.
std::string identity_of(const PathStudy& study, const Observation& observation,
                        const std::vector<Fact>& settings, const Bindings& inputs) {
  const Problem& problem = study.problem;
  std::string text;
  for (const auto& formulas : {problem.model.drift, problem.model.noise, problem.history,
                               observation.centre, observation.curves}) {
    text += formulas_text(formulas) + "\n";
  }
  for (const auto& [label, value] : settings) {
    text += value + "\n";
  }
  for (const auto& [name, value] : inputs) {
    text += name + "=" + to_string(value) + "\n";
  }
  return text;
}

// As parts record them that measured all states on one scale: the longer of x* and x(0).
std::vector<Fact> with_one_scale(std::vector<Fact> settings, const PathStudy& study,
                                 const Session& session) {
  Expr centre;
  Expr start;
  for (std::size_t i = 0; i < study.equilibrium.size(); ++i) {
    centre = centre + square(study.equilibrium[i]);
    start = start + square(substitute(study.problem.history[i], {study.problem.time}, {0}));
  }
  const double longer = std::sqrt(session.value(max(centre, start)));
  const double scale = longer > 0 ? longer : 1;
  const double tolerance = study.tolerance ? session.value(*study.tolerance) : scale / 100;
  std::ranges::find(settings, "converged", &Fact::label)->text =
      rule_of_convergence(fmt::format("within {:.3g}", tolerance));
  std::ranges::find(settings, "diverged", &Fact::label)->text = escape_text(1e6 * scale);
  return settings;
}

}  // namespace

std::vector<Fact> path_settings(const PathStudy& study, const Ensemble& ensemble,
                                std::uint64_t seed) {
  const Grid& grid = ensemble.grid();
  std::vector<Fact> settings{
      {"scheme", study.problem.scheme == Scheme::milstein ? "Milstein" : "Euler–Maruyama"},
      {"step", fmt::format("{:.10g}", grid.step)},
      {"horizon", fmt::format("{:.10g}", grid.time(grid.steps))},
      {"history", study.history.empty() ? formulas_text(study.problem.history) : study.history},
      {"converged", rule_of_convergence(tolerances_of(study, ensemble.convergence()))},
      {"diverged", escape_text(ensemble.convergence().escape_distance())},
      {"seed", std::to_string(seed)}};
  if (!study.feasible.empty()) {
    settings.push_back({"feasible region", formulas_text(study.feasible) + " ≥ 0"});
  }
  return settings;
}

Parts parts_of(const Session& session, const std::string& claim, const PathStudy& study,
               const Observation& observation, const std::vector<Fact>& settings) {
  return {
      claim, identity_of(study, observation, settings, session.inputs()),
      identity_of(study, observation, with_one_scale(settings, study, session), session.inputs())};
}

}  // namespace reprove
