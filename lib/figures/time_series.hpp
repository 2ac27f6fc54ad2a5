// The states of a model against time, without noise.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "expression/numeric_function.hpp"
#include "figures/figure.hpp"
#include "reprove/model.hpp"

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

// A solution that ends early is drawn as far as it goes, and marked. Throws an InputError for
// settings that make no sense.
Panel time_series(const Model& model, const Bindings& inputs, const TimeSeries& settings);

}  // namespace reprove
