// Where the two papers' formulas and theorems are tried, and what they are tried against.
#pragma once

#include <functional>
#include <vector>

#include "reprove/reprove.hpp"

namespace reprove::social_epidemic {

// Both models are affine in β and in their second state. Choosing the first coordinate of the
// equilibrium and solving for those two puts a trial exactly at an equilibrium, in rationals.
struct PlacedEquilibrium {
  Expr second;
  Expr beta;
};
PlacedEquilibrium place_equilibrium(const Model& model, const Expr& beta, const Expr& first);

// The polynomial that is left of the equilibrium equations once the second state is eliminated, at
// `first`. It is zero exactly at the first coordinates of the equilibria.
Expr eliminant(const Model& model, const Expr& first);

// c0 + c1 x + c2 x², recovered from its values at 0, −1 and −2.
struct Parabola {
  explicit Parabola(const std::function<Expr(const Expr&)>& value);

  [[nodiscard]] Expr at_one() const { return c0 + c1 + c2; }
  // In (0, 1).
  [[nodiscard]] Condition has_one_root() const;
  [[nodiscard]] Condition has_no_root() const;

  Expr c0, c1, c2;
};

// Lets each of `rates` range over the two orders of magnitude below `largest`.
Domain vary_rates(Domain domain, const std::vector<Expr>& rates, const Expr& largest);
// Let each of `variables` take any positive value, any that is not negative, and any at all.
Domain vary_positive(Domain domain, const std::vector<Expr>& variables);
Domain vary_non_negative(Domain domain, const std::vector<Expr>& variables);
Domain vary_deviations(Domain domain, const std::vector<Expr>& variables);

// The linear part that both papers study, with any undelayed matrix and any gain b.
LinearSystem linear_part(const Matrix& a, const Expr& b, const Expr& sigma1, const Expr& sigma2,
                         const Kernel& kernel);

// A little more than the σ with σ²/2 = `delta`, so that trials reach the edge of a bound on δ. It
// is rational, as a square root is not, and so keeps the trials exact.
Expr sigma_above(const Expr& delta);

// Adds a kernel: discrete, uniform or gamma, with a mean from 1/100 to 10 times 1/`rate`.
Domain vary_kernel(const Domain& domain, const Expr& rate);
// The exact mean-square test, with the kernel that vary_kernel() drew.
Condition is_stable_with_drawn_kernel(const std::function<LinearSystem(const Kernel&)>& system);

}  // namespace reprove::social_epidemic
