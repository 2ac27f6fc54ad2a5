// The paper's closed forms, as printed.
#pragma once

#include "obesity2014/model.hpp"
#include "social_epidemic/criterion.hpp"
#include "social_epidemic/second_route.hpp"

namespace reprove::obesity2014 {

using Inputs = Parameters<Expr>;
using social_epidemic::SecondRoute;

// The variants of Example 1.1: β = 0, and N₀ = 1 with S₀ = O₀ = 0.
Inputs without_transmission(Inputs p);
Inputs with_normal_weight_inflow(Inputs p);
// Examples 3.3 and 3.4 give the noise as δ₁ and δ₂.
Inputs with_deltas(Inputs p, const Expr& delta1, const Expr& delta2);

// k of (1.7).
Expr k_of(const Inputs& p);

// (1.8): A N*² − B N* + C = 0, with D of (1.9) and the roots (1.10).
struct Quadratic {
  Expr A, B, C, D, N1, N2;
};
Quadratic quadratic(const Inputs& p);
// The root at β = 0, from the proof of Lemma 1.1.
Expr root_without_transmission(const Inputs& p);

// `value`, unless so many rates are zero that (1.8) reads 0 = 0.
Expr where_isolated(const Inputs& p, const Expr& value);

struct Equilibrium {
  Expr N, S, O;
};
// By (1.10), (1.6) and (1.3).
Equilibrium equilibrium(const Inputs& p);

// The β above which N₀ = 1 has an equilibrium with N* < 1 (Lemma 1.2).
Expr epidemic_threshold(const Inputs& p);
// The β above which a₂₁ > 0 whatever the inflow (Remark 3.2).
Expr sign_threshold(const Inputs& p);

struct ClosedForms : social_epidemic::Criterion {  // (3.11), (3.31), (3.33)
  Expr a11, a12, a21, a22;                         // (2.3)
  Expr trace, det;                                 // Remark 3.1
  Expr delta1, delta2, hat11, hat22;               // (3.5): hat11 is â₁₁
  Expr Z, A1, A2;                                  // (3.11), (3.12)
  Expr noise_bound;                                // the right side of (3.21)
};
ClosedForms closed_forms(const Inputs& p, const Expr& N);
ClosedForms closed_forms(const Inputs& p);
// From (3.5) on, for any matrix `a` with a₁₂ > 0 and any gain `b` of the delayed term.
ClosedForms closed_forms(const Inputs& p, const Matrix& a, const Expr& b);

// f(c) of (3.34).
Expr f(const ClosedForms& k);

Condition lemma_3_1_applies(const ClosedForms& k);  // (3.6), (3.7)
Condition lemma_3_2_applies(const ClosedForms& k);  // (3.20), (3.21)
Condition noise_is_small(const ClosedForms& k);     // either

}  // namespace reprove::obesity2014
