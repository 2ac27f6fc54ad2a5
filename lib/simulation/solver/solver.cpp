#include "simulation/solver/solver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "expression/transform.hpp"
#include "simulation/solver/run.hpp"
#include "support/errors.hpp"

namespace reprove::simulation {

// Multiples of the golden ratio never repeat, so no sum of disturbances cancels by symmetry.
double Accuracy::disturbance(std::size_t i) const {
  const double turn = std::fmod(static_cast<double>(i + 1) * std::numbers::phi, 1.0);
  return lean * (turn < 0.5 ? -1 - 2 * turn : 2 * turn);
}

Solver::Part Solver::compile(const std::vector<Expr>& outputs, const std::vector<Expr>& variables) {
  Part part{Function(outputs, variables), constants_.size()};
  const std::vector<Expr>& captured = part.function.captured();
  constants_.insert(constants_.end(), captured.begin(), captured.end());
  return part;
}

Solver::Solver(const System& system, const std::vector<Expr>& history)
    : states_(system.states.size()), constants_(substitute(history, {system.time}, {0})) {
  if (history.size() != states_) {
    throw InputError(
        fmt::format("a start needs {} values, one per state, not {}", states_, history.size()));
  }
  std::vector<Expr> outputs;
  for (const System::Delay& delay : system.delays) {
    outputs.push_back(delay.value);
    const std::size_t kernel = constants_.size();
    constants_.insert(constants_.end(), {delay.kernel.first, delay.kernel.second});
    delays_.push_back(
        {delay.kernel.shape, kernel,
         compile({substitute(delay.value, system.states, history)}, {delay.symbol, system.time})});
  }
  outputs.insert(outputs.end(), system.drift.begin(), system.drift.end());
  std::vector<Expr> inputs = system.variables();
  inputs.push_back(system.time);
  equations_ = compile(outputs, inputs);
  try {
    slopes_ = compile(derivatives(outputs, system.variables(), Kinks::one_sided), inputs);
  } catch (const InputError&) {
    // An algorithm in the drift may have no derivative. Shorter steps make up for that.
  }
}

Ending Solver::run(std::span<const double> values, double horizon, const Accuracy& accuracy,
                   const Visitor& visit) const {
  std::vector<std::unique_ptr<Memory>> owned;
  std::vector<Memory*> memories;
  for (const Delay& delay : delays_) {
    owned.push_back(make_memory(delay.shape, values[delay.first_constant],
                                values[delay.first_constant + 1], accuracy.tolerance));
    memories.push_back(owned.back().get());
  }
  const Part& equations = equations_.value();
  Step step({equations.function, equations.captured(values), states_},
            slopes_ ? std::optional(Formulas(slopes_->function, slopes_->captured(values)))
                    : std::nullopt,
            memories, accuracy.tolerance);
  Run present(step, {values.data(), values.data() + states_}, 0, horizon, accuracy);

  for (std::size_t k = 0; k < delays_.size(); ++k) {
    Memory& memory = *memories[k];
    // Of a long delay's history only the start is needed, with room for the rounding of its times.
    const double room = 256 * std::numeric_limits<double>::epsilon() * memory.longest();
    const Part& history = delays_[k].history;
    Step reading({history.function, history.captured(values), 0}, std::nullopt, {&memory},
                 accuracy.tolerance);
    Run past(reading, {}, -memory.longest(), std::min(horizon - memory.shortest() + room, 0.0),
             {.tolerance = accuracy.tolerance,
              .least_steps = 1,
              .most_steps = accuracy.most_steps,
              .lean = accuracy.lean});
    if (const Ending ending = past.follow({}); ending.cause != Orbit::End::horizon) {
      return {ending.cause == Orbit::End::no_drift ? Orbit::End::no_history : Orbit::End::exhausted,
              ending.time};
    }
    for (const double kink : past.kinks()) {
      present.expect_echoes(memory, kink);
    }
    present.expect_echoes(memory, 0);
  }
  return present.follow(visit);
}

}  // namespace reprove::simulation
