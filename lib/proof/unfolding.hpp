// A problem with formulas in place of its algorithms.
#pragma once

#include <string>
#include <vector>

#include "proof/budget.hpp"
#include "proof/problem.hpp"

namespace reprove::proof {

// The reasons of two kinds of `provided` that only an unfolded problem has. The first gives an
// unknown its equations: other values of it are no concern of the proof. The second guards the
// closed form of an equilibrium, which says nothing where its denominator vanishes.
inline constexpr const char* where_root_exists = "(the unknown is not the root)";
inline constexpr const char* where_closed_form_holds = "(the closed form does not apply)";

struct UnfoldedProblem : Problem {
  std::vector<Expr> unknowns = {};
  // It has roots that are found numerically, and is about the points at which those exist.
  bool has_roots = false;
  bool has_chosen_branch = false;
};

// Throws OutOfReach for an algorithm that has no algebraic form.
UnfoldedProblem unfold(const Problem& problem, Budget& budget);

}  // namespace reprove::proof
