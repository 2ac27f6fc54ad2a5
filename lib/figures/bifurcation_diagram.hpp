// The equilibria of a model against one parameter, solid where stable and dashed where not.
#pragma once

#include <optional>
#include <vector>

#include "dynamics/equilibria/branch_diagram.hpp"
#include "expression/numeric_function.hpp"
#include "figures/figure.hpp"
#include "reprove/model.hpp"

namespace reprove {

struct BifurcationDiagram {
  Expr parameter;  // an input's symbol; it may be a delay
  double from = 0;
  double to = 0;
  // Near equilibria at the inputs, or anywhere in the range. Their branches are followed through
  // folds, and so are the branches that cross them.
  std::vector<Coordinates> guesses;
  // Formulas in the states and the inputs; by default the first state against the parameter.
  std::optional<Expr> up = {};
  std::optional<Expr> across = {};
  Condition region = always();  // in the states: equilibria where it fails are left out
  Axis x = {};                  // a missing label is the formula
  Axis y = {};
};

// Throws an InputError for settings that make no sense, and Undefined if no equilibrium is found.
Panel bifurcation_diagram(const Model& model, const Bindings& inputs,
                          const BifurcationDiagram& settings);
// The same, of branches that continue_equilibria() has found for these settings.
Panel bifurcation_diagram(const Model& model, const Bindings& inputs,
                          const BifurcationDiagram& settings, const std::vector<Branch>& branches);

}  // namespace reprove
