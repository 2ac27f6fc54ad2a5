// The equations that every analysis and every solver works on. The public Model converts to it.
#pragma once

#include <vector>

#include "reprove/model.hpp"

namespace reprove {

// dx_i = drift_i dt + Σ_j noise_ij dw_j, in Itô's sense. Each distinct delayed value has become a
// symbol of its own, so the formulas are plain functions of variables().
struct System {
  // symbol = ∫ value(t − s) dK(s).
  struct Delay {
    Expr symbol;
    Expr value;  // a formula in the present states
    Kernel kernel;
  };

  // Throws an InputError for a model that lacks an equation, for a delayed value that is delayed
  // again, and for a delay that depends on a state.
  System(const Model& model);  // NOLINT(google-explicit-constructor)

  // The states, then the symbols of the delays.
  [[nodiscard]] std::vector<Expr> variables() const;
  // Further formulas in the model's terms, such as those of a figure, in this system's. Delayed
  // values that are new join `delays`.
  std::vector<Expr> adopt(const std::vector<Expr>& formulas);
  // Along a constant solution, where every delayed value equals the present one.
  [[nodiscard]] std::vector<Expr> steady(const std::vector<Expr>& formulas) const;

  std::vector<Expr> states;
  Expr time = symbol("t");
  std::vector<Delay> delays;
  std::vector<Expr> drift;
  Matrix noise;  // a row for each state, and a column for each Wiener process
};

}  // namespace reprove
