// A root that is known at some values of the parameters, as a formula for all others.
#pragma once

#include <vector>

#include "expression/evaluator.hpp"

namespace reprove {

inline constexpr int known_root_digits = 120;

struct KnownRoot {
  std::vector<Expr> equations;
  std::vector<Expr> unknowns;
  // Further equations that follow from those. They are tested before a value counts as proved.
  std::vector<Expr> consequences;
  Bindings home;               // the parameters at which the root is known
  std::vector<Rational> root;  // computed with known_root_digits
  std::string name;            // for messages
  // Why it cannot be followed away from home, if so. A singular root has no one branch.
  std::string anchor = {};
};

// Each parameter moves evenly from home to its value, on a logarithmic scale if it keeps its sign.
// Past a fold the formulas throw Undefined, and wherever the way is in doubt NotProved.
std::vector<Expr> followed(const KnownRoot& known);

}  // namespace reprove
