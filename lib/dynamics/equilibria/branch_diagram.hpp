// Branches of equilibria against one parameter, by pseudo-arclength continuation in double.
#pragma once

#include <vector>

#include "expression/numeric_function.hpp"
#include "reprove/model.hpp"

namespace reprove {

struct BranchPoint {
  enum class Event {
    none,
    fold,
    crossing,  // with another branch: transcritical or pitchfork
    hopf,      // stability changes although no root is zero
  };

  Coordinates state;
  double parameter = 0;
  bool stable = false;  // by the linear part, delays included; meaningless at an event
  Event event = Event::none;
};

using Branch = std::vector<BranchPoint>;

// The branches in from ≤ parameter ≤ to that pass through the equilibria near `guesses`, at the
// inputs or across the range, and those that cross them. Throws an InputError for an empty range.
std::vector<Branch> continue_equilibria(const Model& model, const Bindings& inputs,
                                        const Expr& parameter, double from, double to,
                                        const std::vector<Coordinates>& guesses);

}  // namespace reprove
