// Edges of the domain that a path may reach, as I = 0 is for the noise √I.
//
// Euler's step jumps over such an edge, to where the equations have no value. A state beyond it
// therefore counts as on it, until the drift has made up for the excess. That is the full
// truncation of Lord, Koekkoek and van Dijk (2010). Forgetting the excess would feed a dying
// population.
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

  // The formulas with each state held within its edges.
  [[nodiscard]] std::vector<Expr> held_inside(const std::vector<Expr>& formulas) const;
  // So is the problem's model. Those arguments, and all such in its noise, are at least zero.
  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] bool changes_model() const { return changes_model_; }

  // The next states, but a step that pushes outwards from an edge, or that crosses it from far away
  // as a blow-up may, is no absorption: it has no value.
  [[nodiscard]] std::vector<Expr> checked(std::vector<Expr> next) const;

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
