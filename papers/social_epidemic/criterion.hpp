// The sufficient condition that both papers prove, in the closed forms that both print.
//
// Equations are cited as alcohol2012 / obesity2014. Each paper supplies its own p_ij, B and D,
// which differ by a sign convention; everything that follows from them is here.
#pragma once

#include "reprove/reprove.hpp"

namespace reprove::social_epidemic {

struct Criterion {
  Expr b;  // βa* or βN*: the gain of the delayed term
  Expr c;
  Expr p11, p12, p22;
  // |p11 − p12| = |B0 c + B1| and |p12 − p22| = |D0 c + D1|.
  Expr B0, B1, D0, D1;
};

// δ = σ²/2, of (4.8) / (3.5).
Expr delta(const Expr& sigma);
Matrix lyapunov_matrix(const Criterion& k);
// The left side of (4.13) / (3.25), which the theorem needs to be below c.
Expr delay_cost(const Criterion& k);

// S, R and Q of (4.21) / (3.35). R takes `slope` = B0 in alcohol2012; in obesity2014, |B0| gives R₊
// and −|B0| gives R₋. R and Q exist only where f(c) has a quadratic term.
Expr S(const Criterion& k);
Expr R(const Criterion& k, const Expr& slope);
Expr Q(const Criterion& k);
// The c₀ of the corollaries' proofs, for the same `slope`.
Expr best_weight(const Criterion& k, const Expr& slope);

// 0 ≤ R < Q. It fails where R and Q do not exist.
Condition R_is_below_Q(const Criterion& k, const Expr& slope);
// Some c > 0 meets (4.13) / (3.25).
Condition some_weight_works(const Criterion& k);

}  // namespace reprove::social_epidemic
