#include "simulation/batch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "expression/tape.hpp"
#include "expression/transform.hpp"
#include "simulation/boundaries.hpp"
#include "support/errors.hpp"

namespace reprove::simulation {
namespace {

// No input can have such a name.
Expr private_symbol(const char* kind, std::size_t i) {
  return symbol(fmt::format("({} {})", kind, i));
}

// Anything else would need iterated integrals of the noise, which increments do not determine.
void require_diagonal(const Model& model, std::size_t i, const std::vector<Expr>& variables) {
  for (std::size_t j = 0; j < variables.size(); ++j) {
    const bool is_noisy = j >= model.states.size() || !is_constant(model.noise[j], 0);
    if (j != i && is_noisy && depends_on(model.noise[i], variables[j])) {
      throw InputError(fmt::format(
          "Milstein's scheme needs the noise of {} to depend on no delayed value and on no other "
          "state with noise; use Euler–Maruyama",
          to_text(model.states[i])));
    }
  }
}

std::vector<Expr> next_states(const Problem& problem, const Model& model,
                              const std::vector<Expr>& variables,
                              const std::vector<Expr>& increments, bool has_roots) {
  std::vector<Expr> next = model.states;
  for (std::size_t i = 0; i < next.size(); ++i) {
    if (!model.noise.empty() && !is_constant(model.noise[i], 0)) {
      const Expr& g = model.noise[i];
      const Expr& dw = increments[i];
      next[i] = next[i] + g * dw;
      if (problem.scheme == Scheme::milstein) {
        require_diagonal(model, i, variables);
        const Expr bend = g * (derivative({g}, model.states[i], Kinks::one_sided)[0] / 2);
        // Where a root vanishes, that is 0 · ∞.
        next[i] =
            next[i] + (has_roots ? select(equal(g, 0), 0, bend) : bend) * (dw * dw - problem.step);
      }
    }
    next[i] = next[i] + model.drift[i] * problem.step;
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

// Gives each distinct delayed value a symbol, so that formulas become functions of rows.
class Batch::Symbols {
 public:
  explicit Symbols(const std::vector<Expr>& states) : variables(states), traced(states) {
    for (std::size_t i = 0; i < states.size(); ++i) {
      trace_of_slot_[tape_.add(states[i])] = i;
    }
  }

  Expr add(const Expr& delayed) {
    const Expr& value = delayed.node().arguments.at(0);
    const auto [entry, is_new] = trace_of_slot_.emplace(tape_.add(value), traced.size());
    if (is_new) {
      traced.push_back(value);
    }
    taps.emplace_back(entry->second, delayed);
    variables.push_back(private_symbol("delayed", taps.size()));
    symbol_of_slot_.emplace(tape_.add(delayed), variables.back());
    return variables.back();
  }

  std::vector<Expr> replace(const std::vector<Expr>& formulas) {
    return rewrite(formulas, [this](const Expr& was, const Expr& rebuilt) {
      if (was.node().op != Op::delayed) {
        return rebuilt;
      }
      const auto known = symbol_of_slot_.find(tape_.add(was));
      return known != symbol_of_slot_.end() ? known->second : add(was);
    });
  }

  std::vector<Expr> variables;                     // the states, then one for each tap
  std::vector<Expr> traced;                        // the formulas whose past is kept
  std::vector<std::pair<std::size_t, Expr>> taps;  // a position in `traced`, and the delayed value

 private:
  Tape tape_;  // tells which formulas are equal
  std::map<Slot, std::size_t> trace_of_slot_;
  std::map<Slot, Expr> symbol_of_slot_;
};

Batch::Batch(const Problem& problem, Constants& constants,
             const std::vector<std::vector<Expr>>& readouts)
    : states_(problem.model.states.size()), step_(constants(problem.step)) {
  require_one_per_state(problem);
  Symbols symbols(problem.model.states);
  const Boundaries boundaries(problem, constants);
  if (problem.compiled && problem.scheme == Scheme::euler_maruyama && !boundaries.changes_model()) {
    compiled_ = problem.compiled->function;
    compiled_constants_ = constants(problem.compiled->constants);
    for (const Expr& delayed : problem.compiled->delayed) {
      symbols.add(delayed);
    }
  }
  const Model model{problem.model.states, symbols.replace(boundaries.model().drift),
                    symbols.replace(boundaries.model().noise)};
  std::vector<std::vector<Expr>> formulas(readouts.size());
  std::ranges::transform(readouts, formulas.begin(),
                         [&](const auto& readout) { return symbols.replace(readout); });
  if (compiled_ != nullptr && symbols.taps.size() != problem.compiled->delayed.size()) {
    throw InputError("the compiled step lacks a delayed value that the model has");
  }

  for (const std::vector<Expr>& readout : formulas) {
    readouts_.push_back(
        {{readout, symbols.variables, constants}, std::vector<Row>(readout.size())});
  }
  if (compiled_ == nullptr) {
    std::vector<Expr> increments;
    std::vector<Expr> variables = symbols.variables;
    for (std::size_t i = 0; i < states_; ++i) {
      variables.push_back(increments.emplace_back(private_symbol("increment", i)));
    }
    interpreted_ = {boundaries.confine(next_states(problem, model, symbols.variables, increments,
                                                   boundaries.changes_model())),
                    variables, constants};
  }
  make_memory(symbols, problem.step, constants);
  play_history(problem, constants);
}

void Batch::make_memory(const Symbols& symbols, const Expr& step, Constants& constants) {
  std::vector<std::size_t> depths(symbols.traced.size());
  for (const auto& [trace, delayed] : symbols.taps) {
    const auto shape = static_cast<Kernel::Shape>(delayed.node().index);
    const Expr& first = delayed.node().arguments[1];
    const Delay delay(shape, constants(shape == Kernel::Shape::gamma ? first : first / step),
                      constants(delayed.node().arguments[2] / step), step_);
    depths[trace] = std::max(depths[trace], delay.depth());
    taps_.push_back({trace, delay});
  }
  std::size_t remembered = 0;
  for (const std::size_t depth : depths) {
    if ((remembered += depth) > limits::remembered_steps) {
      throw InputError(fmt::format("the delays together reach back more than {} steps of {:g}",
                                   limits::remembered_steps, step_));
    }
    traces_.emplace_back(depth);
  }
  const auto others = symbols.traced.begin() + static_cast<std::ptrdiff_t>(states_);
  remember_ = {{others, symbols.traced.end()}, {symbols.traced.begin(), others}, constants};
  rows_.resize(3 * states_ + taps_.size());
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

inline void Batch::point_at_present() {
  Row** row = rows_.data();
  for (std::size_t i = 0; i < states_; ++i) {
    *row++ = &traces_[i].ago(0);
  }
  for (Tap& tap : taps_) {
    *row++ = &tap.delay.value(traces_[tap.trace]);
  }
}

void Batch::step(Row* increments) {
  point_at_present();
  const std::size_t inputs = rows_.size() - states_;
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
  point_at_present();
  outputs_.clear();
  for (Row& row : values) {
    outputs_.push_back(&row);
  }
  program.run(std::span(rows_).first(rows_.size() - 2 * states_), outputs_);
  return values;
}

}  // namespace reprove::simulation
