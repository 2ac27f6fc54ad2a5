// The basic reproduction number, after Diekmann, Heesterbeek and Metz. F is the Jacobian of
// [infections] in the states that it lists, and V = F − J holds all their other transitions.
#pragma once

#include "language/builtins.hpp"

namespace reprove::paper_file {

// F V⁻¹ at the disease-free equilibrium that the first argument names.
Matrix next_generation_matrix(const Arguments& call);
// Its spectral radius.
Expr reproduction_number(const Arguments& call);

}  // namespace reprove::paper_file
