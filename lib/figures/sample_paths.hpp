// A figure of sample paths, and the statistics of what it claims.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "figures/figure.hpp"
#include "simulation/problem.hpp"

namespace reprove {

struct PathStudy {
  // A quantity to draw: a formula in the states.
  struct Curve {
    std::string label;
    Expr value;
  };
  // What the paper says of the paths that it draws.
  enum class Picture { all_converge, none_converges };

  std::string title;
  simulation::Problem problem;
  std::string history;            // problem.history in words; by default its formulas
  std::vector<Expr> equilibrium;  // the point to which paths may converge
  // False if that point only stands in for an equilibrium, and so has no linear part to draw.
  bool has_linear_part = true;
  std::vector<Curve> curves = {};   // the states by default
  std::vector<Expr> feasible = {};  // the feasible region is where all of these are ≥ 0
  // A path has converged if it stays this close to the equilibrium for the last twentieth of the
  // run. By default each state must be within 1% of its own scale.
  std::optional<Expr> tolerance = {};

  Picture picture = Picture::all_converge;
  std::size_t drawn = 25;          // the paths in the picture
  std::uint64_t paths = 1024;      // the sample behind the statistics, unless --paths is given
  std::uint64_t halve_one_in = 1;  // the part of it that is solved at half the step too
};

// Simulates the study under the session's inputs and options, records the claim `claim` (such as
// "fig1.converge") and returns the figure. Call it inside draw(). Throws InputError for settings
// past simulation::limits, and Undefined if the equilibrium or a coefficient does not exist.
Figure sample_paths(Check& check, const std::string& claim, const PathStudy& study);

}  // namespace reprove
