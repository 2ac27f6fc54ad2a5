// The second route to the paper's numbers: from the model's equations alone.
#pragma once

#include "obesity2014/closed_forms.hpp"

namespace reprove::obesity2014 {

Equilibrium equilibrium_from_model(const Inputs& p);

// The linear part of (2.1) about `rest`, or about the model's own equilibrium.
SecondRoute from_model(const Inputs& p, const std::vector<Expr>& rest);
SecondRoute from_model(const Inputs& p);

// det(A)/|Tr(A)|, and the hypotheses of Lemma 3.1 or Lemma 3.2.
Expr noise_bound(const SecondRoute& model);
Condition noise_is_small(const SecondRoute& model);

// The β at which the equilibrium N* = 1 of N₀ = 1 loses its stability.
Expr epidemic_threshold_from_model(const Inputs& p);
// The β at which a₂₁ changes sign for N₀ = 1, the inflow for which that comes last.
Expr sign_threshold_from_model(const Inputs& p);
// N₀ + kS₀: the N* of β = 0 once γ and ε are counted as part of the turnover μ.
Expr inflow_bound_from_model(const Inputs& p);

}  // namespace reprove::obesity2014
