#include "simulation/convergence.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "reprove/simulation.hpp"
#include "support/errors.hpp"

namespace reprove::simulation {
namespace {

// An equilibrium's coordinate that is this small beside the others is a zero, computed to 50
// digits.
constexpr double zero_share = 1e-30;

// For each state, how far the solution without noise gets from the centre.
struct Excursions {
  std::vector<double> peak;
  std::vector<Coordinates> late;  // the states over the judged part
  bool blows_up = false;
};

std::optional<Excursions> excursions_of(const Problem& problem, const Coordinates& centre,
                                        double horizon, const Bindings& inputs) {
  std::vector<Expr> history = problem.history;
  for (Expr& formula : history) {
    formula = substitute(formula, {problem.time}, {symbol("t")});
  }
  Orbit orbit;
  try {
    const OrbitSettings quick{
        .tolerance = 1e-6, .points_per_step = 4, .least_steps = 100, .most_steps = 20'000};
    orbit = Orbits(problem.model, inputs, history)({}, horizon, quick);
  } catch (const NoValue&) {
    return std::nullopt;
  }
  Excursions found{
      .peak = Coordinates(centre.size()),
      .blows_up = orbit.end == Orbit::End::blow_up || orbit.end == Orbit::End::overflow};
  for (std::size_t k = 0; k < orbit.times.size(); ++k) {
    for (std::size_t i = 0; i < centre.size(); ++i) {
      found.peak[i] = std::max(found.peak[i], std::abs(orbit.states[k][i] - centre[i]));
    }
    if (orbit.times[k] >= horizon - horizon / judged_part) {
      found.late.push_back(orbit.states[k]);
    }
  }
  return found.blows_up || orbit.end == Orbit::End::horizon ? std::optional(found) : std::nullopt;
}

// Such a state rises and dies out.
bool returns_to_zero(const Excursions& quiet, std::size_t i, double centre) {
  const double invisible = visible_share * quiet.peak[i];
  return !quiet.blows_up && std::abs(centre) < invisible &&
         std::ranges::all_of(quiet.late, [&](const Coordinates& state) {
           return std::abs(state[i] - centre) < invisible;
         });
}

double length_of(const Coordinates& point) {
  double length = 0;
  for (const double x : point) {
    length = std::hypot(length, x);
  }
  return length;
}

Expr as_formula(double value) { return constant(Rational::from_double(value)); }

}  // namespace

Convergence::Convergence(const Problem& problem, const std::vector<Expr>& centre,
                         const std::optional<Expr>& tolerance, double closeness,
                         const Bindings& inputs) {
  Constants constants(inputs);
  const std::vector<Expr>& states = problem.model.states;
  const Coordinates rest = constants(centre);
  Coordinates start;
  for (const Expr& formula : problem.history) {
    start.push_back(constants(substitute(formula, {problem.time}, {0})));
  }
  const auto quiet = excursions_of(problem, rest, constants(problem.horizon), inputs);

  scale = std::max(length_of(rest), length_of(start));
  std::vector<double> scales(states.size());
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < states.size(); ++i) {
    const double at_rest = std::abs(rest[i]) > zero_share * scale ? std::abs(rest[i]) : 0;
    const double peak = quiet && returns_to_zero(*quiet, i, rest[i]) ? quiet->peak[i] : 0;
    scales[i] = std::max({at_rest, std::abs(start[i]), peak});
    least = scales[i] > 0 ? std::min(least, scales[i]) : least;
  }
  scale = std::isfinite(least) ? std::max(scale, std::ranges::max(scales)) : 1;

  if (tolerance && constants(*tolerance) <= 0) {
    throw InputError(
        fmt::format("the tolerance must be positive, got {:g}", constants(*tolerance)));
  }
  for (std::size_t i = 0; i < states.size(); ++i) {
    // A state without any scale borrows the smallest.
    tolerances.push_back(tolerance
                             ? constants(*tolerance)
                             : closeness * (scales[i] > 0 ? scales[i] : std::min(least, scale)));
    const Expr away = abs(states[i] - centre[i]) / as_formula(tolerances[i]);
    remoteness = tolerance ? remoteness + square(away) : max(away, remoteness);
  }
  remoteness = tolerance ? sqrt(remoteness) : remoteness;

  if (quiet) {
    const NumericFunction measure({remoteness}, states, inputs);
    double greatest = quiet->blows_up ? std::numeric_limits<double>::infinity() : 0;
    for (const Coordinates& state : quiet->late) {
      greatest = length_of(state) < escape_distance() ? std::max(greatest, measure(state)[0])
                                                      : std::numeric_limits<double>::infinity();
    }
    without_noise = greatest;
  }
}

}  // namespace reprove::simulation
