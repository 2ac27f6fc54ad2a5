// The states of a model against time, without noise.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "figures/figure.hpp"
#include "simulation/ode.hpp"

namespace reprove {

struct TimeSeries {
  // One formula per state, in the inputs. For a model with delays it is the history, and may hold
  // the symbol t ≤ 0.
  std::vector<Expr> start;
  double horizon = 0;
  std::vector<std::size_t> shown = {};       // positions among the states; all of them if empty
  std::vector<Coordinates> equilibria = {};  // drawn as dotted levels
  Axis x = {.label = "t"};
  Axis y = {};  // labelled with the states' names unless it has a label
};

// The solution without noise from `start`, as TimeSeries takes it. With delays it comes from the
// simulator, by Euler's method in 100,000 steps, and `settings.stop` is not consulted.
Orbit noise_free_orbit(const Model& model, const Bindings& inputs, const std::vector<Expr>& start,
                       double horizon, const OrbitSettings& settings);

// A solution that blows up is drawn as far as it exists, and marked. Throws an InputError for
// settings that make no sense.
Panel time_series(const Model& model, const Bindings& inputs, const TimeSeries& settings);

}  // namespace reprove
