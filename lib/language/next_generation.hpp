// R₀ in paper files, from [infections].
#pragma once

#include "language/builtins.hpp"

namespace reprove::paper_file {

// F V⁻¹ at the disease-free equilibrium that the first argument names.
Matrix next_generation_matrix(const Arguments& call);
// Its spectral radius.
Expr reproduction_number(const Arguments& call);

}  // namespace reprove::paper_file
