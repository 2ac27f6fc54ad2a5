#include "simulation/batch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "dynamics/system.hpp"
#include "expression/tape.hpp"
#include "expression/transform.hpp"
#include "simulation/boundaries.hpp"
#include "support/errors.hpp"

namespace reprove::simulation {
namespace {

// Anything else would need iterated integrals of the noise, which increments do not determine.
void require_diagonal(const System& system, std::size_t i) {
  const std::vector<Expr> variables = system.variables();
  for (std::size_t j = 0; j < variables.size(); ++j) {
    const bool is_noisy = j >= system.states.size() || !is_constant(system.noise(j, j), 0);
    if (j != i && is_noisy && depends_on(system.noise(i, i), variables[j])) {
      throw InputError(fmt::format(
          "Milstein's scheme needs the noise of {} to depend on no delayed value and on no other "
          "state with noise; use Euler–Maruyama",
          to_text(system.states[i])));
    }
  }
}

// The schemes of Maruyama (1955) and Milstein (1975).
std::vector<Expr> next_states(const Problem& problem, const System& system,
                              const std::vector<Expr>& increments, bool has_roots) {
  std::vector<Expr> next = system.states;
  for (std::size_t i = 0; i < next.size(); ++i) {
    if (system.noise.columns() > 0 && !is_constant(system.noise(i, i), 0)) {
      const Expr& g = system.noise(i, i);
      const Expr& dw = increments[i];
      next[i] = next[i] + g * dw;
      if (problem.scheme == Scheme::milstein) {
        require_diagonal(system, i);
        const Expr bend = g * (derivative({g}, system.states[i], Kinks::one_sided)[0] / 2);
        // Where a root vanishes, that is 0 · ∞.
        next[i] =
            next[i] + (has_roots ? select(equal(g, 0), 0, bend) : bend) * (dw * dw - problem.step);
      }
    }
    next[i] = next[i] + system.drift[i] * problem.step;
  }
  return next;
}

}  // namespace

void require_one_per_state(const Problem& problem) {
  const Model& model = problem.model;
  const std::size_t n = model.states.size();
  if (n == 0 || model.drift.size() != n || problem.history.size() != n ||
      (!model.noise.empty() && model.noise.size() != n)) {
    throw InputError(fmt::format(
        "a simulation needs a drift, a history and, if any, a noise for each state; got {} states, "
        "{} drifts, {} histories and {} noises",
        n, model.drift.size(), problem.history.size(), model.noise.size()));
  }
}

Grid::Grid(const Problem& problem, Constants& constants) : step(constants(problem.step)) {
  const double horizon = constants(problem.horizon);
  if (step <= 0) {
    throw InputError(fmt::format("the step must be positive, got {:g}", step));
  }
  if (horizon <= 0) {
    throw InputError(fmt::format("the horizon must be positive, got {:g}", horizon));
  }
  if (horizon / step > limits::steps) {
    throw InputError(fmt::format("a horizon of {:g} in steps of {:g} is past the limit of {} steps",
                                 horizon, step, limits::steps));
  }
  const double whole = std::ceil(constants(problem.horizon / problem.step));
  steps = std::max<std::uint64_t>(1, static_cast<std::uint64_t>(whole));
}

Batch::Batch(const Problem& problem, Constants& constants,
             const std::vector<std::vector<Expr>>& readouts)
    : states_(problem.model.states.size()), step_(constants(problem.step)) {
  require_one_per_state(problem);
  const Boundaries boundaries(problem, constants);
  System system(boundaries.model());
  std::vector<std::vector<Expr>> formulas(readouts.size());
  std::ranges::transform(readouts, formulas.begin(), [&](const auto& readout) {
    return system.adopt(boundaries.held_inside(readout));
  });
  if (problem.compiled && problem.scheme == Scheme::euler_maruyama && !boundaries.changes_model()) {
    use_compiled(*problem.compiled, system, constants);
  } else {
    std::vector<Expr> increments;
    std::vector<Expr> inputs = system.variables();
    for (std::size_t i = 0; i < states_; ++i) {  // no input can have such a name
      inputs.push_back(increments.emplace_back(symbol(fmt::format("(increment {})", i))));
    }
    interpreted_ = {
        boundaries.checked(next_states(problem, system, increments, boundaries.changes_model())),
        inputs, constants};
  }
  for (const std::vector<Expr>& readout : formulas) {
    readouts_.push_back(
        {{readout, system.variables(), constants}, std::vector<Row>(readout.size())});
  }
  make_memory(system, problem.step, constants);
  play_history(problem, constants);
}

// The kernel has its own order of delayed values, in which two may be equal.
void Batch::use_compiled(const CompiledStep& compiled, System& system, Constants& constants) {
  compiled_ = compiled.function;
  compiled_constants_ = constants(compiled.constants);
  for (const Expr& name : system.adopt(compiled.delayed)) {
    const auto found = std::ranges::find_if(
        system.delays, [&](const System::Delay& delay) { return same_node(delay.symbol, name); });
    tap_order_.push_back(static_cast<std::size_t>(found - system.delays.begin()));
  }
  std::vector<std::size_t> all(system.delays.size());
  std::iota(all.begin(), all.end(), 0);
  if (!std::ranges::equal(std::set(tap_order_.begin(), tap_order_.end()), all)) {
    throw InputError("the compiled step must list the delayed values that the model has");
  }
}

void Batch::make_memory(const System& system, const Expr& step, Constants& constants) {
  Tape tape;  // tells which formulas are equal, so that each has one trace
  std::map<Slot, std::size_t> trace_of;
  for (const Expr& state : system.states) {
    trace_of.emplace(tape.add(state), trace_of.size());
  }
  std::vector<Expr> others;
  std::vector<std::size_t> depths(states_);
  for (const auto& [name, value, kernel] : system.delays) {
    const auto [entry, is_new] = trace_of.emplace(tape.add(value), depths.size());
    if (is_new) {
      others.push_back(value);
      depths.push_back(0);
    }
    const bool is_gamma = kernel.shape == Kernel::Shape::gamma;
    const Delay delay(kernel.shape, constants(is_gamma ? kernel.first : kernel.first / step),
                      constants(kernel.second / step), step_);
    depths[entry->second] = std::max(depths[entry->second], delay.depth());
    taps_.push_back({entry->second, delay});
  }
  std::size_t remembered = 0;
  for (const std::size_t depth : depths) {
    if ((remembered += depth) > limits::remembered_steps) {
      throw InputError(fmt::format("the delays together reach back more than {} steps of {:g}",
                                   limits::remembered_steps, step_));
    }
    traces_.emplace_back(depth);
  }
  remember_ = {others, system.states, constants};
  rows_.resize(3 * states_ + std::max(taps_.size(), tap_order_.size()));
}

// The history runs through the same delays as the solution will, from as far back as they reach.
void Batch::play_history(const Problem& problem, Constants& constants) {
  std::size_t reach = 0;
  for (const Tap& tap : taps_) {
    reach = std::max(reach, tap.delay.reach());
  }
  if (!symbols_of(problem.history).contains(problem.time.node().text)) {
    reach = 0;
  }
  RowProgram history(problem.history, {problem.time}, constants);
  Row times;
  std::vector<Row> values(states_);
  std::vector<Row*> outputs(states_);
  std::ranges::transform(values, outputs.begin(), [](Row& row) { return &row; });

  for (std::size_t k = 0; k <= reach; ++k) {
    const std::size_t column = k % batch_size;
    if (column == 0) {
      for (std::size_t j = 0; j < batch_size; ++j) {
        times[j] = (static_cast<double>(k + j) - static_cast<double>(reach)) * step_;
      }
      history.run(std::array{&times}, outputs);
    }
    for (std::size_t i = 0; i < states_; ++i) {
      if (!std::isfinite(values[i][column])) {
        throw Undefined(fmt::format("the history of {} has no value at time {:g}",
                                    to_text(problem.model.states[i]), times[column]));
      }
      traces_[i].next() = filled(values[i][column]);
    }
    if (k > 0) {
      advance();
      continue;
    }
    advance_traces();
    std::ranges::for_each(traces_, &Trace::settle);
    for (Tap& tap : taps_) {
      tap.delay.settle(traces_[tap.trace]);
    }
  }
}

void Batch::remember_formulas() {
  outputs_.clear();
  for (Trace& trace : traces_) {
    outputs_.push_back(&trace.ago(0));
  }
  remember_.run(std::span(outputs_).first(states_), std::span(outputs_).subspan(states_));
}

inline void Batch::advance_traces() {
  for (Trace& trace : traces_) {
    trace.advance();
  }
  if (traces_.size() > states_) {
    remember_formulas();
  }
}

inline void Batch::advance() {
  advance_traces();
  for (Tap& tap : taps_) {
    tap.delay.update(traces_[tap.trace]);
  }
}

// Returns how many rows it has set.
inline std::size_t Batch::point_at_present(bool for_compiled) {
  std::size_t row = 0;
  for (; row < states_; ++row) {
    rows_[row] = &traces_[row].ago(0);
  }
  for (std::size_t k = 0; k < (for_compiled ? tap_order_.size() : taps_.size()); ++k) {
    Tap& tap = taps_[for_compiled ? tap_order_[k] : k];
    rows_[row++] = &tap.delay.value(traces_[tap.trace]);
  }
  return row;
}

void Batch::step(Row* increments) {
  const std::size_t inputs = point_at_present(compiled_ != nullptr) + states_;
  for (std::size_t i = 0; i < states_; ++i) {
    rows_[inputs - states_ + i] = &increments[i];
    rows_[inputs + i] = &traces_[i].next();
  }
  if (compiled_ != nullptr) {
    compiled_(compiled_constants_.data(), step_, rows_.data());
  } else {
    interpreted_.run(std::span(rows_).first(inputs), std::span(rows_).subspan(inputs));
  }
  advance();
}

std::span<const Row> Batch::read(std::size_t readout) {
  auto& [program, values] = readouts_[readout];
  outputs_.clear();
  for (Row& row : values) {
    outputs_.push_back(&row);
  }
  program.run(std::span(rows_).first(point_at_present(false)), outputs_);
  return values;
}

}  // namespace reprove::simulation
