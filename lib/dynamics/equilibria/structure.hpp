// What a model's equations do for all values: solutions in closed form, coordinates that stay zero,
// and conserved totals.
//
// Each is an identity, and is tested at seeded points in intervals of many digits. Formulas that
// differ agree at such a point with negligible probability (Schwartz 1980).
#pragma once

#include <vector>

#include "expression/evaluator.hpp"

namespace reprove {

// For each formula, whether it vanishes wherever it has a value, and has one somewhere. Symbols are
// tried around their `typical` values, and far from them.
std::vector<bool> vanish_identically(const std::vector<Expr>& formulas, const Bindings& typical);

// Of the states marked in `zero`, the most that stay at zero if they are all there together.
std::vector<bool> invariant_face(const std::vector<Expr>& drift, const std::vector<Expr>& states,
                                 std::vector<bool> zero, const Bindings& typical);

// Σ weights_i drift_i = 0, so Σ weights_i x_i is constant. The weight of `dependent` is 1, and
// those of the other totals' dependent states are 0.
struct ConservedTotal {
  std::size_t dependent;
  std::vector<Expr> weights;

  // Σ weights_i terms_i.
  [[nodiscard]] Expr of(const std::vector<Expr>& terms) const;
};

// With the parameters at their `typical` values. A weight is a formula in the parameters where it
// depends on them. `variables` are the symbols of the drift that are no parameters.
std::vector<ConservedTotal> conserved_totals(const std::vector<Expr>& drift,
                                             const std::vector<Expr>& variables,
                                             const Bindings& typical);

}  // namespace reprove
