// The closed forms of Shaikhet and Abbas (2023), for the kernel of (3.13): two discrete delays.
#pragma once

#include "blowflies2023/model.hpp"

namespace reprove::blowflies2023 {

using Inputs = Parameters<Expr>;

// The positive root of (1.5).
Expr equilibrium(const Inputs& p);
// (2.3).
Expr sensitivity(const Expr& lambda, const Expr& x_star);

// What the stability conditions know of the kernel.
struct Moments {
  Expr alpha0;  // (3.1)
  Expr alpha1;
  Expr beta;  // (3.10)
  Expr gamma;
};
Moments moments(const Inputs& p, const Expr& x_star);

// The p of (3.2), and that condition.
Expr damping(const Inputs& p, const Moments& m);
Condition delay_independent(const Inputs& p, const Moments& m);
// The left side of (3.11).
Expr memory(const Inputs& p, const Moments& m);
// Q of (3.12).
Matrix lmi_matrix(const Inputs& p, const Moments& m, const Expr& p1, const Expr& p2);
// Whether (3.12) has a solution p₁, p₂ > 0, by the general solver.
LmiAnswer lmi(const Inputs& p, const Moments& m);
// Not in the paper. By Schur's complement, Q < 0 means 2γ − σ² > p₁τ² + b²γ²/p₁ + p₂α₁² + γ²/p₂,
// and the right side is at least 2|γ|(|b|τ + α₁). So (3.12) is feasible exactly when this is
// positive.
Expr lmi_margin(const Inputs& p, const Moments& m);
// All the hypotheses of Theorem 3.7.
Condition delay_dependent(const Inputs& p, const Moments& m);

// The paper's second case.
Inputs at_b03(Inputs p);
// (1.1): b = 0 and one delay, with k = k₁, λ = λ₁ and h = h₁.
Inputs classical(Inputs p);
// ln(k/a) − 1, the gain of (2.5), and the q and G of (3.8).
Expr gain(const Inputs& p);
Expr frequency(const Inputs& p);
Expr energy(const Inputs& p);

// The same things from the equation alone: Newton's method and automatic differentiation.
struct FromModel {
  explicit FromModel(const Inputs& p);
  FromModel(const Inputs& p, Expr equilibrium);

  Expr x_star;
  LinearSystem linear;
  Moments moments;
};

}  // namespace reprove::blowflies2023
