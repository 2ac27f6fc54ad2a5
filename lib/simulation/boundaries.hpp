// Edges of the domain that a path may reach, as I = 0 is for the noise √I.
//
// The solution stops at such an edge, but Euler's step jumps over it, to where the equations have
// no value. So the step is cut off there (absorption; Lord, Koekkoek and van Dijk 2010).
#pragma once

#include <cstddef>
#include <vector>

#include "reprove/simulation.hpp"
#include "simulation/program.hpp"

namespace reprove::simulation {

class Boundaries {
 public:
  // Finds the values of single states at which the argument of a root or of a fractional power
  // changes its sign.
  Boundaries(const Problem& problem, Constants& constants);

  // The problem's, but those arguments, and all such in the noise, count as zero below zero.
  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] bool changes_model() const { return changes_model_; }

  // The next states, cut off at the edges. A step that pushes outwards from the edge itself, or
  // that crosses it from far away as a blow-up may, is no absorption: it has no value.
  [[nodiscard]] std::vector<Expr> confine(std::vector<Expr> next) const;

 private:
  struct Edge {
    std::size_t state;
    Expr level;
    int inwards;  // 1 if the domain lies above the level, and −1 if below
    Expr reach;   // the greatest distance from which a step counts as arriving
  };
  class Search;

  Model model_;
  bool changes_model_ = false;
  std::vector<Edge> edges_;
};

}  // namespace reprove::simulation
