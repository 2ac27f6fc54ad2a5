#include "reprove/simulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "simulation/solver/solver.hpp"
#include "support/errors.hpp"

namespace reprove {

std::string describe(Orbit::End end, double time) {
  const auto sentence = [time](std::string_view start) {
    return fmt::format("{} t = {:.6g}", start, time);
  };
  switch (end) {
    case Orbit::End::blow_up:
      return sentence("the solution or its rate of change blows up near");
    case Orbit::End::overflow:
      return sentence("the solution grows too large to compute, and may blow up, near");
    case Orbit::End::no_drift:
      return sentence("the solution leaves the domain of its equations near");
    case Orbit::End::no_history:
      return sentence("the history, or a quantity delayed from it, has no value near");
    case Orbit::End::not_unique:
      return sentence("the equations have more than one solution from");
    case Orbit::End::sliding:
      return sentence("the drift pushes the solution onto one of its jumps from both sides at");
    case Orbit::End::exhausted:
      return sentence("the solution needs too many steps to be followed past");
    case Orbit::End::horizon:
    case Orbit::End::stopped:
      break;
  }
  return sentence("the solution is followed up to");
}

struct Orbits::Compiled {
  Compiled(const Model& model, const Bindings& inputs, const std::vector<Expr>& history,
           const std::vector<Expr>& symbols)
      : states(model.states.size()),
        variables(symbols.size()),
        solver(Model{model.states, model.drift, {}}, history),
        constants(solver.constants(), symbols, inputs) {}

  std::size_t states;
  std::size_t variables;
  simulation::Solver solver;
  NumericFunction constants;
};

Orbits::Orbits(const Model& model, const Bindings& inputs)
    : Orbits(model, inputs, model.states, model.states) {}

Orbits::Orbits(const Model& model, const Bindings& inputs, const std::vector<Expr>& history,
               const std::vector<Expr>& variables)
    : compiled_(std::make_shared<Compiled>(model, inputs, history, variables)) {}

Orbit Orbits::operator()(const Coordinates& values, double horizon,
                         const OrbitSettings& settings) const {
  if (!(horizon > 0) || !std::isfinite(horizon)) {
    throw InputError(fmt::format("the horizon must be positive, got {}", horizon));
  }
  if (values.size() != compiled_->variables ||
      !std::ranges::all_of(values, [](double value) { return std::isfinite(value); })) {
    throw InputError(fmt::format("this orbit needs {} finite values", compiled_->variables));
  }
  if (!(settings.tolerance >= simulation::finest_tolerance && settings.tolerance < 1) ||
      settings.points_per_step == 0 || settings.least_steps == 0) {
    throw InputError(fmt::format(
        "an orbit needs a tolerance from {:g} to 1, and at least one step with one point",
        simulation::finest_tolerance));
  }
  const std::vector<double> constants = compiled_->constants(values);
  Orbit orbit{{0}, {{constants.data(), constants.data() + compiled_->states}}};
  const auto record = [&](const simulation::Arc& arc) {
    const auto points = static_cast<double>(settings.points_per_step);
    for (std::size_t k = 1; k <= settings.points_per_step; ++k) {
      if (settings.stop && settings.stop(orbit.states.back())) {
        return false;
      }
      orbit.times.push_back(std::lerp(arc.from, arc.to, static_cast<double>(k) / points));
      orbit.states.push_back(arc.state_at(orbit.times.back()));
    }
    return true;
  };
  const simulation::Ending ending = compiled_->solver.run(
      constants, horizon, {settings.tolerance, settings.least_steps, settings.most_steps}, record);
  if (ending.time < 0) {
    throw Undefined(describe(ending.cause, ending.time));
  }
  orbit.end = ending.cause;
  return orbit;
}

}  // namespace reprove
