// Stability as formulas in the entries of a system, for the prover. Each function takes the
// arguments that pack() gave, and answers nothing for a system with delays.
#pragma once

#include <optional>
#include <vector>

#include "expression/node.hpp"

namespace reprove::stability {

// By the criterion of Routh (1877) and Hurwitz (1895).
std::optional<Unfolding> unfold_stability(const std::vector<Expr>& arguments);
// The rightmost root of one or two states. The last argument is the root's number.
std::optional<Unfolding> unfold_root(const std::vector<Expr>& arguments);
// The mean-square index, where at most two states have noise.
std::optional<Unfolding> unfold_index(const std::vector<Expr>& arguments);
std::optional<Unfolding> unfold_mean_square_stability(const std::vector<Expr>& arguments);

}  // namespace reprove::stability
