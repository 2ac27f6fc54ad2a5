// Linear systems in closed form, so that a prover can see through the algorithms that solve them.
#pragma once

#include <optional>
#include <span>

#include "expression/node.hpp"
#include "numeric/dense.hpp"
#include "reprove/matrix.hpp"

namespace reprove {

// Lets code that is generic in its scalar build formulas.
inline bool is_exact_zero(const Expr& x) { return is_constant(x, Rational()); }

// From the first size × size of `entries`, row by row.
Matrix square_matrix(std::size_t size, std::span<const Expr> entries);

// The entries of the X with AX = B, row by row, by Cramer's rule. They have no value where A is
// singular. Nothing for a system so large that no proof could expand them.
std::optional<Unfolding> solve_by_cramer(const Dense<Expr>& a, const Dense<Expr>& b);

}  // namespace reprove
