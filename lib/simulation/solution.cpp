// The value of a state at a time, with bounds on its error.
//
// The equations are solved three times. Two of the runs check the third: their tolerances are
// looser, and they lean on every rounding error, one each way. What they do not change is known.
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "expression/node.hpp"
#include "reprove/simulation.hpp"
#include "simulation/solver/solver.hpp"
#include "simulation/solver/step.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

using simulation::Accuracy;

constexpr double last_bit = std::numeric_limits<double>::epsilon();

// The finer is tried only if the first leaves a state with a greater relative error than itself.
constexpr std::array tolerances{1e-11, simulation::finest_tolerance};
// A bound is this many times the greatest difference between the runs.
constexpr double safety = 4;
// One of the runs takes short steps, and up to so many more to see hidden instabilities grow.
constexpr std::size_t short_steps = 64;
constexpr std::size_t steps_for_growth = 50'000;

// The runs are compared at so many times. Once they have parted by this share of a state's peak, it
// may be luck that they meet again, as after a spell of chaos.
constexpr std::size_t comparisons = 64;
constexpr double parted_share = 1e-2;

// Runs end alike if their times differ by less than this share, which is the last digit shown.
constexpr double same_end_share = 1e-5;
constexpr const char* too_sensitive =
    "the solution is too sensitive to rounding errors to be followed that far";

// Beyond this relative width, the ends of an argument's range no longer speak for its inside.
constexpr double widest_argument = 1e-6;

struct Estimate {
  double value = 0;
  double error = 0;
  double peak = 0;  // the greatest size on the way
};

struct Samples {
  std::vector<Coordinates> states;  // at evenly spaced times, from 0 on
  simulation::Ending ending{Orbit::End::horizon, 0};
};

// A run that ends early speaks for the solution only if the others end alike.
void require_horizon(const std::array<Samples, 3>& runs) {
  const auto [cause, time] = runs[0].ending;
  if (cause == Orbit::End::overflow || cause == Orbit::End::sliding) {
    throw NotProved(describe(cause, time));
  }
  for (const Samples& other : runs) {
    if (other.ending.cause != cause ||
        std::abs(other.ending.time - time) > same_end_share * std::abs(time)) {
      throw NotProved(too_sensitive);
    }
  }
  if (cause != Orbit::End::horizon) {
    throw Undefined(describe(cause, time));
  }
}

// An argument of the solver, and how far from it the true one may be.
struct Argument {
  bool operator==(const Argument&) const = default;

  double value;
  double radius;
};

// A short binary fraction, such as 3 or 0.25, is taken to be exact.
Argument rounded_argument(double value, double radius = 0) {
  if (!std::isfinite(value)) {
    throw NotProved("a constant of the equations is too large to compute with");
  }
  const bool is_exact = static_cast<double>(static_cast<float>(value)) == value;
  return {value, is_exact && radius <= last_bit * last_bit * std::abs(value)
                     ? 0
                     : std::max(radius, last_bit * std::abs(value))};
}

// All the states share their runs. The last argument is the time.
class Solution {
 public:
  Solution(const Model& model, const std::vector<Expr>& history)
      : solver_(Model{model.states, model.drift, {}}, history), states_(history.size()) {}

  [[nodiscard]] const std::vector<Expr>& constants() const { return solver_.constants(); }

  const std::vector<Estimate>& solve(const std::vector<Argument>& arguments) {
    if (arguments != solved_for_) {
      solved_for_ = arguments;
      failure_ = nullptr;
      try {
        estimates_ = tighten();
      } catch (const NoValue&) {
        failure_ = std::current_exception();
      }
    }
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    return estimates_;
  }

 private:
  [[nodiscard]] std::vector<Estimate> tighten() const {
    if (solved_for_.back().value < 0) {
      throw Undefined("a solution starts at time 0");
    }
    std::vector<Estimate> first = compare_runs(tolerances[0]);
    if (std::ranges::all_of(first, [](const Estimate& state) {
          return state.error <= tolerances[0] * std::abs(state.value) ||
                 state.error <= 2 * safety * simulation::least_state;
        })) {
      return first;
    }
    try {
      return compare_runs(tolerances[1]);
    } catch (const NotProved&) {
      return first;
    }
  }

  [[nodiscard]] Samples run(const Accuracy& accuracy) const {
    std::vector<double> values(solved_for_.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
      values[i] = solved_for_[i].value + accuracy.disturbance(i) * solved_for_[i].radius;
    }
    std::vector<Coordinates> samples{{values.data(), values.data() + states_}};
    const auto next_time = [&] {
      return values.back() * (static_cast<double>(samples.size()) / comparisons);
    };
    const auto record = [&](const simulation::Arc& arc) {
      while (samples.size() <= comparisons && next_time() <= arc.to) {
        samples.push_back(arc.state_at(next_time()));
      }
      return true;
    };
    if (values.back() == 0) {
      return {samples};
    }
    const simulation::Ending ending = solver_.run(values, values.back(), accuracy, record);
    if (ending.cause == Orbit::End::exhausted) {
      throw NotProved(describe(ending.cause, ending.time));
    }
    return {samples, ending};
  }

  [[nodiscard]] std::vector<Estimate> compare_runs(double tolerance) const {
    const std::array runs{run({.tolerance = tolerance}),
                          run({.tolerance = 10 * tolerance,
                               .least_steps = short_steps,
                               .steps_for_growth = steps_for_growth,
                               .lean = 1}),
                          run({.tolerance = 100 * tolerance, .lean = -1})};
    require_horizon(runs);
    std::vector<Estimate> estimates(states_);
    for (std::size_t i = 0; i < states_; ++i) {
      Estimate& state = estimates[i];
      double gap = 0;
      double widest_gap = 0;
      for (std::size_t k = 0; k < runs[0].states.size(); ++k) {
        state.value = runs[0].states[k][i];
        state.peak = std::max(state.peak, std::abs(state.value));
        gap = std::max(std::abs(runs[1].states[k][i] - state.value),
                       std::abs(runs[2].states[k][i] - state.value));
        widest_gap = std::max(widest_gap, gap);
      }
      const bool have_parted = widest_gap > parted_share * state.peak;
      // Runs may agree to the last bit and all have rounded.
      state.error =
          safety * ((have_parted ? widest_gap : gap) + 4 * last_bit * std::abs(state.value));
    }
    return estimates;
  }

  simulation::Solver solver_;
  std::size_t states_;
  std::vector<Argument> solved_for_;
  std::vector<Estimate> estimates_;
  std::exception_ptr failure_;
};

class StateAtTime final : public Operation {
 public:
  StateAtTime(std::shared_ptr<Solution> solution, std::size_t state)
      : solution_(std::move(solution)), state_(state) {}

  using Operation::apply;
  [[nodiscard]] std::string name() const override { return "a numerical solution"; }
  // What the bounds usually give. They decide, and more precision does not narrow them.
  [[nodiscard]] std::optional<int> reliable_digits() const override {
    return static_cast<int>(std::lround(-std::log10(tolerances[0]))) - 1;
  }

  [[nodiscard]] std::vector<double> apply(std::span<const double> given) const override {
    return {value_at(given)};
  }
  [[nodiscard]] std::vector<Real> apply(std::span<const Real> given) const override {
    return {Real(value_at(given))};
  }

  [[nodiscard]] std::vector<Interval> estimate(std::span<const Interval> given) const override {
    std::vector<Argument> arguments;
    arguments.reserve(given.size());
    for (const Interval& range : given) {
      // An enclosure of zero, as of a disease-free equilibrium, is as narrow as the precision.
      const double radius = to_double(range.width()) / 2;
      const bool is_zero = range.contains_zero() && range.width() <= sqrt(epsilon<Real>());
      if (!is_zero && radius > widest_argument * std::abs(to_double(range))) {
        throw NotProved("a numerical solution has no bounds over a range of inputs");
      }
      arguments.push_back(is_zero ? Argument{0, 0} : rounded_argument(to_double(range), radius));
    }
    const Estimate& state = solution_->solve(arguments)[state_];
    return {Interval(Real(state.value) - Real(state.error), Real(state.value) + Real(state.error))};
  }

 private:
  // A plain number carries no error, so it is refused where that could mislead.
  template <class T>
  [[nodiscard]] double value_at(std::span<const T> given) const {
    std::vector<Argument> arguments;
    arguments.reserve(given.size());
    for (const T& value : given) {
      arguments.push_back(rounded_argument(to_double(value)));
    }
    const Estimate& state = solution_->solve(arguments)[state_];
    if (state.error > parted_share * state.peak + 2 * safety * simulation::least_state) {
      throw NotProved(too_sensitive);
    }
    return std::abs(state.value) <= state.error ? 0 : state.value;
  }

  std::shared_ptr<Solution> solution_;
  std::size_t state_;
};

}  // namespace

std::vector<Expr> solution_at(const Model& model, const std::vector<Expr>& history,
                              const Expr& time) {
  const auto solution = std::make_shared<Solution>(model, history);
  std::vector<Expr> arguments = solution->constants();
  arguments.push_back(time);
  std::vector<Expr> state;
  state.reserve(history.size());
  for (std::size_t i = 0; i < history.size(); ++i) {
    state.push_back(call(std::make_shared<StateAtTime>(solution, i), arguments, 1)[0]);
  }
  return state;
}

}  // namespace reprove
