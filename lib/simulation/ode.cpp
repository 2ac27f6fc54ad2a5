#include "simulation/ode.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/numeric/odeint/stepper/controlled_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>
#include <cmath>
#include <limits>

#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

namespace odeint = boost::numeric::odeint;
using Stepper = odeint::controlled_runge_kutta<odeint::runge_kutta_dopri5<Coordinates>>;

bool all_finite(const Coordinates& x) {
  return std::ranges::all_of(x, [](double value) { return std::isfinite(value); });
}

// Below this size a state is resolved absolutely, not relatively: otherwise one that decays to
// zero would be followed in short steps until it underflows.
double negligible_size(const Coordinates& start) {
  double least = std::numeric_limits<double>::infinity();
  for (const double value : start) {
    least = value != 0 ? std::min(least, std::abs(value)) : least;
  }
  return 1e-6 * (std::isfinite(least) ? least : 1);
}

// Tries one step in the time s = |t|. A step that leaves the drift's domain is shortened too.
class Walker {
 public:
  Walker(const VectorField& field, const Coordinates& start, double sense, double tolerance)
      : field_(field),
        sense_(sense),
        stepper_(Stepper::error_checker_type(tolerance * negligible_size(start), tolerance)),
        state_(start),
        next_(start),
        next_slope_(start) {
    slope_at(state_, slope_);
  }

  bool advance(double& step) {
    const auto system = [this](const Coordinates& x, Coordinates& slope, double /*s*/) {
      slope_at(x, slope);
    };
    const double tried = step;
    double time = 0;
    try {
      if (stepper_.try_step(system, state_, slope_, time, next_, next_slope_, step) ==
          odeint::fail) {
        return false;
      }
    } catch (const NoValue&) {
      step = tried / 4;
      return false;
    }
    state_.swap(next_);
    slope_.swap(next_slope_);
    return true;
  }

  [[nodiscard]] const Coordinates& state() const { return state_; }

 private:
  void slope_at(const Coordinates& x, Coordinates& slope) const {
    slope = field_(x);
    if (!all_finite(x) || !all_finite(slope)) {
      throw Undefined("the solution overflows");
    }
    for (double& entry : slope) {
      entry *= sense_;
    }
  }

  const VectorField& field_;
  double sense_;
  Stepper stepper_;
  Coordinates state_;
  Coordinates slope_;
  Coordinates next_;
  Coordinates next_slope_;
};

void walk(Walker& walker, double horizon, const OrbitSettings& settings, Orbit& orbit) {
  const double length = std::abs(horizon);
  const double longest =
      length / static_cast<double>(std::max<std::size_t>(settings.least_points, 1));
  double step = longest * 1e-6;
  for (double time = 0; time < length;) {
    if (settings.stop && settings.stop(walker.state())) {
      orbit.end = Orbit::End::stopped;
      return;
    }
    if (orbit.times.size() > settings.most_steps) {
      orbit.end = Orbit::End::exhausted;
      return;
    }
    step = std::min(step, longest);
    if (step <= 1e-14 * time || step < 1e-100 * length || step == 0) {
      orbit.end = Orbit::End::singular;
      return;
    }
    const double reached = std::min(time + step, length);
    step = reached - time;
    if (walker.advance(step)) {
      time = reached;
      orbit.times.push_back(std::copysign(time, horizon));
      orbit.states.push_back(walker.state());
    }
  }
}

void require_no_delay(const Model& model) {
  if (drift_has_delay(model)) {
    throw InputError("the model has a delay, so its state alone does not give its direction");
  }
}

// The arguments are the start, the time, and what the drift captures.
class Solution final : public Operation {
 public:
  explicit Solution(const Model& model)
      : size_(model.states.size()), drift_(steady_drift(model), model.states) {}

  [[nodiscard]] const std::vector<Expr>& captured() const { return drift_.captured(); }
  [[nodiscard]] std::string name() const override { return "solution"; }
  [[nodiscard]] std::optional<int> reliable_digits() const override { return 9; }

  // The error of each step is controlled; a second, looser run shows whether their sum is.
  [[nodiscard]] std::vector<double> apply(std::span<const double> given) const override {
    const Orbit fine = run(given, 1e-14);
    const Coordinates rough = run(given, 1e-12).states.back();
    for (std::size_t i = 0; i < size_; ++i) {
      double peak = 0;
      for (const Coordinates& state : fine.states) {
        peak = std::max(peak, std::abs(state[i]));
      }
      if (std::abs(fine.states.back()[i] - rough[i]) > 1e-8 * peak) {
        throw Undefined("the solution is too sensitive to be followed that far in double");
      }
    }
    return fine.states.back();
  }

  [[nodiscard]] std::vector<Real> apply(std::span<const Real> given) const override {
    std::vector<double> rounded;
    for (const Real& value : given) {
      rounded.push_back(to_double(value));
    }
    const std::vector<double> state = apply(std::span<const double>(rounded));
    return {state.begin(), state.end()};
  }

 private:
  [[nodiscard]] Orbit run(std::span<const double> given, double tolerance) const {
    const VectorField field = [&](const Coordinates& x) {
      return drift_(std::span<const double>(x), given.subspan(size_ + 1));
    };
    Orbit orbit = integrate_orbit(field, Coordinates(given.data(), given.data() + size_),
                                  given[size_], {.tolerance = tolerance});
    if (orbit.end != Orbit::End::horizon) {
      throw Undefined(fmt::format("the solution {} near t = {:.6g}",
                                  orbit.end == Orbit::End::singular
                                      ? "blows up or leaves the domain of its equations"
                                      : "needs too many steps to be followed past a point",
                                  orbit.times.back()));
    }
    return orbit;
  }

  std::size_t size_;
  Function drift_;
};

}  // namespace

NumericFunction::NumericFunction(const std::vector<Expr>& outputs,
                                 const std::vector<Expr>& variables, const Bindings& inputs)
    : function_(outputs, variables) {
  Evaluator<Real> evaluate(inputs);
  for (const Expr& part : function_.captured()) {
    captured_.push_back(to_double(evaluate(part)));
  }
}

std::vector<double> NumericFunction::operator()(const Coordinates& point) const {
  return function_(std::span<const double>(point), std::span<const double>(captured_));
}

bool drift_has_delay(const Model& model) {
  return std::ranges::any_of(post_order(model.drift),
                             [](const Expr& part) { return part.node().op == Op::delayed; });
}

VectorField vector_field(const Model& model, const Bindings& inputs) {
  require_no_delay(model);
  return NumericFunction(steady_drift(model), model.states, inputs);
}

Orbit integrate_orbit(const VectorField& field, const Coordinates& start, double horizon,
                      const OrbitSettings& settings) {
  if (!all_finite(start) || !std::isfinite(horizon) || !(settings.tolerance > 0)) {
    throw InputError("an orbit needs a finite start and horizon, and a positive tolerance");
  }
  Orbit orbit{{0}, {start}};
  try {
    Walker walker(field, start, std::copysign(1.0, horizon), settings.tolerance);
    walk(walker, horizon, settings, orbit);
  } catch (const NoValue&) {  // the drift has no value at the start
    orbit.end = Orbit::End::singular;
  }
  return orbit;
}

std::vector<Expr> ode_solution(const Model& model, const std::vector<Expr>& start,
                               const Expr& time) {
  require_no_delay(model);
  if (start.size() != model.states.size()) {
    throw InputError(fmt::format("a start needs {} values, one per state, not {}",
                                 model.states.size(), start.size()));
  }
  const auto solution = std::make_shared<Solution>(model);
  std::vector<Expr> arguments = start;
  arguments.push_back(time);
  arguments.insert(arguments.end(), solution->captured().begin(), solution->captured().end());
  return call(solution, arguments, start.size());
}

}  // namespace reprove
