// With delays, the simulator's Euler steps are extrapolated to a step of zero. The error has an
// expansion in powers of the step if the grid holds the kinks of the solution, so the coarsest
// grid is one on which every delay is a whole number of steps, where there is such a grid.
#include "language/solution.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <unordered_set>

#include "expression/transform.hpp"
#include "simulation/batch.hpp"
#include "simulation/ode.hpp"
#include "support/errors.hpp"

namespace reprove::paper_file {
namespace {

constexpr int most_digits = 12;
constexpr long most_steps = 1 << 18;
constexpr double most_remembered_steps = 1 << 16;

struct Estimate {
  double value = 0;
  double error = std::numeric_limits<double>::infinity();
  double scale = 0;  // the greatest size on the way

  // A value within its error of zero is zero, to so many digits of the scale.
  [[nodiscard]] bool is_zero() const { return std::abs(value) <= error && error <= 1e-6 * scale; }
  [[nodiscard]] int digits() const {
    const double share = error == 0 ? 0 : error / (is_zero() ? scale : std::abs(value));
    return share < 1 ? static_cast<int>(std::min(-std::log10(share), 1.0 * most_digits)) : 0;
  }
};

// Richardson's table for one state, as the step is halved again and again.
class Extrapolation {
 public:
  void add(double value, double scale, long steps) {
    constexpr std::size_t highest_order = 7;
    const double rounding = 1e-15 * std::sqrt(static_cast<double>(steps)) * scale;
    std::vector<double> row{value};
    std::vector<double> changes;
    for (std::size_t j = 0; j < row_.size(); ++j) {
      changes.push_back(std::abs(row[j] - row_[j]));
      // One small change may be luck, so the one before it must not contradict it.
      const double error =
          j < changes_.size() ? std::max({2 * changes[j], changes_[j] / 4, rounding}) : best.error;
      best = error < best.error ? Estimate{row[j], error, scale} : best;
      if (j < highest_order) {
        row.push_back(row[j] + (row[j] - row_[j]) / (std::ldexp(2.0, static_cast<int>(j)) - 1));
      }
    }
    row_ = std::move(row);
    changes_ = std::move(changes);
    is_at_rounding = best.error <= 2 * rounding;
  }

  Estimate best;
  bool is_at_rounding = false;

 private:
  std::vector<double> row_;
  std::vector<double> changes_;
};

class DelaySolver {
 public:
  // The parts that hold neither a state nor t become arguments, so that whatever is later
  // substituted in them reaches the solution.
  DelaySolver(const Model& model, const std::vector<Expr>& history, const Expr& time) {
    std::set<std::string> variables = symbols_of(model.states);
    variables.insert("t");
    std::unordered_set<const Node*> varying;
    const auto closed = [&](const Expr& was, const Expr& rebuilt) {
      return varying.contains(&was.node()) ? rebuilt : argument(was);
    };
    std::vector<Expr> formulas = model.drift;
    formulas.insert(formulas.end(), history.begin(), history.end());
    const auto rebuilt = rewrite(formulas, [&](const Expr& was, const Expr& now) {
      const Node& node = was.node();
      const auto varies = [&](const Expr& x) { return varying.contains(&x.node()); };
      if (node.op == Op::symbol ? !variables.contains(node.text)
                                : std::ranges::none_of(node.arguments, varies)) {
        return was;
      }
      varying.insert(&node);
      std::vector<Expr> operands = now.node().arguments;
      for (std::size_t i = 0; i < operands.size(); ++i) {
        operands[i] = closed(node.arguments[i], operands[i]);
      }
      if (node.op == Op::delayed && node.index != static_cast<long>(Kernel::Shape::gamma)) {
        delays_.insert(delays_.end(), operands.begin() + 1, operands.end());
      }
      return make_node(node, std::move(operands));
    });
    problem_.model.states = model.states;
    for (std::size_t i = 0; i < formulas.size(); ++i) {
      (i < model.drift.size() ? problem_.model.drift : problem_.history)
          .push_back(closed(formulas[i], rebuilt[i]));
    }
    problem_.horizon = argument(time);
  }

  [[nodiscard]] const std::vector<Expr>& arguments() const { return arguments_; }

  // All the states share one run.
  const std::vector<Estimate>& solve(const std::vector<double>& values) {
    if (values != solved_for_) {
      solution_ = extrapolate(values);
      solved_for_ = values;
    }
    return solution_;
  }

 private:
  Expr argument(const Expr& part) {
    arguments_.push_back(part);
    return symbol(fmt::format("#{}", arguments_.size() - 1));
  }

  static long coarsest_steps(const std::vector<double>& delays, double time) {
    constexpr long most_aligned = 4096;
    for (long steps = 1; steps <= most_aligned; ++steps) {
      if (std::ranges::all_of(delays, [&](double delay) {
            const double count = delay / time * static_cast<double>(steps);
            return std::abs(count - std::round(count)) < 1e-10;
          })) {
        return steps;
      }
    }
    return 1;
  }

  std::vector<Estimate> extrapolate(const std::vector<double>& values) {
    Bindings bindings;
    for (std::size_t i = 0; i < values.size(); ++i) {
      bindings[fmt::format("#{}", i)] = Rational::from_double(values[i]);
    }
    simulation::Constants constants(bindings);
    const double time = values.back();
    if (time <= 0) {
      std::vector<Estimate> past;
      for (const Expr& formula : problem_.history) {
        past.push_back({constants(substitute(formula, {problem_.time}, {problem_.horizon})), 0});
      }
      return past;
    }
    const std::vector<double> delays = constants(delays_);
    const double longest = delays.empty() ? 0 : std::ranges::max(delays);
    const double limit = std::min(1.0 * most_steps, most_remembered_steps * time / longest);
    std::vector<Extrapolation> tables(problem_.history.size());
    long steps = coarsest_steps(delays, time);
    // A few long steps can agree with each other by missing the same thing.
    while (static_cast<double>(steps) < std::min(32.0, limit / 16)) {
      steps *= 2;
    }
    for (; static_cast<double>(steps) <= limit &&
           !std::ranges::all_of(tables, &Extrapolation::is_at_rounding);
         steps *= 2) {
      run(steps, constants, tables);
    }
    std::vector<Estimate> estimates(tables.size());
    std::ranges::transform(tables, estimates.begin(), &Extrapolation::best);
    return estimates;
  }

  void run(long steps, simulation::Constants& constants, std::vector<Extrapolation>& tables) {
    problem_.step = problem_.horizon / steps;
    simulation::Batch batch(problem_, constants);
    std::vector<simulation::Row> no_noise(tables.size(), simulation::filled(0));
    std::vector<double> scales(tables.size());
    for (long n = 0; n < steps; ++n) {
      batch.step(no_noise.data());
      for (std::size_t i = 0; i < tables.size(); ++i) {
        if (!std::isfinite(batch.state(i)[0])) {
          tables.assign(tables.size(), {});  // the step is too long, or the solution blows up
          return;
        }
        scales[i] = std::max(scales[i], std::abs(batch.state(i)[0]));
      }
    }
    for (std::size_t i = 0; i < tables.size(); ++i) {
      tables[i].add(batch.state(i)[0], scales[i], steps);
    }
  }

  simulation::Problem problem_;
  std::vector<Expr> delays_;
  std::vector<Expr> arguments_;  // the time is the last
  std::vector<double> solved_for_;
  std::vector<Estimate> solution_;
};

class StateAtTime final : public Operation {
 public:
  StateAtTime(std::shared_ptr<DelaySolver> solver, std::size_t state, int digits)
      : solver_(std::move(solver)), state_(state), digits_(digits) {}

  using Operation::apply;
  [[nodiscard]] std::string name() const override { return "the solution of a delay equation"; }
  [[nodiscard]] std::optional<int> reliable_digits() const override { return digits_; }

  [[nodiscard]] std::vector<double> apply(std::span<const double> arguments) const override {
    Estimate estimate;
    try {
      estimate = solver_->solve({arguments.begin(), arguments.end()})[state_];
    } catch (const InputError& error) {
      throw Undefined(error.what());
    }
    if (estimate.digits() < digits_) {
      throw Undefined(fmt::format(
          "the solution does not settle to {} digits as the step shrinks; it may blow up, or be "
          "too stiff, too sensitive or too long to follow",
          digits_));
    }
    return {estimate.is_zero() ? 0 : estimate.value};
  }

  [[nodiscard]] std::vector<Real> apply(std::span<const Real> arguments) const override {
    std::vector<double> rounded;
    for (const Real& argument : arguments) {
      rounded.push_back(to_double(argument));
    }
    return {Real(apply(std::span<const double>(rounded))[0])};
  }

 private:
  std::shared_ptr<DelaySolver> solver_;
  std::size_t state_;
  int digits_;
};

}  // namespace

std::vector<Expr> solution_at(const Model& model, const std::vector<Expr>& history,
                              const Expr& time, const Bindings& inputs) {
  if (!drift_has_delay(model)) {
    return ode_solution(model, substitute(history, {symbol("t")}, {0}), time);
  }
  const auto solver = std::make_shared<DelaySolver>(model, history, time);
  std::vector<Estimate> trial(history.size());
  try {
    trial = solver->solve(simulation::Constants(inputs)(solver->arguments()));
  } catch (const NoValue&) {
    // The claim that asks for this value will give the reason.
  }
  std::vector<Expr> state;
  for (std::size_t i = 0; i < trial.size(); ++i) {
    constexpr int least_digits = 3;
    // One digit is kept in hand, for inputs that differ from these by a rounding.
    const int digits = std::max(trial[i].digits() - 1, least_digits);
    state.push_back(
        call(std::make_shared<StateAtTime>(solver, i, digits), solver->arguments(), 1)[0]);
  }
  return state;
}

}  // namespace reprove::paper_file
