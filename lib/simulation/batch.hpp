// A batch of paths of one problem, advanced together by Wiener increments that the caller supplies.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "dynamics/system.hpp"
#include "reprove/simulation.hpp"
#include "simulation/delay.hpp"
#include "simulation/program.hpp"

namespace reprove::simulation {

// Throws an InputError if the problem lacks an equation or a history.
void require_one_per_state(const Problem& problem);

struct Grid {
  // Throws an InputError unless the step and the horizon are positive and within the limits.
  Grid(const Problem& problem, Constants& constants);

  [[nodiscard]] double time(std::uint64_t steps_done) const {
    return static_cast<double>(steps_done) * step;
  }

  double step;
  std::uint64_t steps = 0;
};

// A new batch stands at t = 0. It is copied to start another, which saves replaying the history.
class Batch {
 public:
  // Each readout is a list of formulas in the states and delayed values, to be computed on demand.
  Batch(const Problem& problem, Constants& constants,
        const std::vector<std::vector<Expr>>& readouts = {});

  // One step, with one row of increments for each state.
  void step(Row* increments);

  const Row& state(std::size_t i) { return traces_[i].ago(0); }
  // Valid until the next read().
  std::span<const Row> read(std::size_t readout);

 private:
  struct Tap {
    std::size_t trace;
    Delay delay;
  };

  void use_compiled(const CompiledStep& compiled, System& system, Constants& constants);
  void make_memory(const System& system, const Expr& step, Constants& constants);
  void play_history(const Problem& problem, Constants& constants);
  // The states' next rows become the present, and the rest follows.
  void advance_traces();
  void remember_formulas();
  void advance();
  std::size_t point_at_present(bool for_compiled);

  std::size_t states_;
  double step_;
  std::vector<Trace> traces_;  // the states, then the other formulas that are delayed
  RowProgram remember_;        // computes those from the states
  std::vector<Tap> taps_;
  std::vector<Row*> rows_;  // as CompiledStep::Function takes them

  CompiledStep::Function compiled_ = nullptr;
  std::vector<double> compiled_constants_;
  std::vector<std::size_t> tap_order_;  // in which it takes the delayed values
  RowProgram interpreted_;

  struct Readout {
    RowProgram program;
    std::vector<Row> values;
  };
  std::vector<Readout> readouts_;
  std::vector<Row*> outputs_;  // scratch
};

}  // namespace reprove::simulation
