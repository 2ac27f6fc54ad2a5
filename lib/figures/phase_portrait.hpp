// The flow of a model, without noise, in the plane of two of its states.
#pragma once

#include <cstddef>
#include <vector>

#include "expression/numeric_function.hpp"
#include "figures/figure.hpp"
#include "reprove/model.hpp"

namespace reprove {

struct PhasePortrait {
  std::size_t across = 0;  // the positions among the states of the two that are drawn
  std::size_t up = 1;
  // A missing label is the state's name. A missing end is chosen to hold the starts, the
  // trajectories from them and the equilibria near `guesses`.
  Axis x = {};
  Axis y = {};
  // With delays, each is a constant history. If there are none, they are spread around the frame.
  std::vector<Coordinates> starts = {};
  double horizon = 0;  // 0 to choose one from the model's own time scale
  // The equilibria near these are marked; with two states, so is every other found in the frame.
  std::vector<Coordinates> guesses = {};
  Condition region = always();  // in the states: nothing is drawn where it fails

  bool trajectories = true;
  bool nullclines = true;       // for two states
  bool direction_field = true;  // for two states without delay
  bool separatrices = true;     // the same: the stable manifolds of saddles and saddle-nodes
};

// Throws an InputError for a model of one state, and for settings that make no sense.
Panel phase_portrait(const Model& model, const Bindings& inputs, const PhasePortrait& settings);

}  // namespace reprove
