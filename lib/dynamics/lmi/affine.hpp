// Reading blocks of formulas as F₀ + Σ x_i F_i.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "dynamics/stability/elimination.hpp"
#include "reprove/matrix.hpp"

namespace reprove::lmi {

// Coefficients by variable. Variable 0 stands for the constant term, and i + 1 for unknown i.
using AffineForm = std::map<std::size_t, Expr>;
AffineForm sum(AffineForm x, const AffineForm& y);

// Throws an InputError, naming the block and the entry, unless all are square and affine.
std::vector<Dense<AffineForm>> affine_forms(const std::vector<Matrix>& blocks,
                                            const std::vector<Expr>& unknowns);

// Two blocks that are A'P + PA and −P, each plus a constant, whatever the symbols' values.
struct LyapunovPair {
  std::size_t derivative_block;
  std::size_t positive_block;
  Matrix a;
};
std::optional<LyapunovPair> find_lyapunov_pair(const std::vector<Dense<AffineForm>>& blocks);

}  // namespace reprove::lmi
