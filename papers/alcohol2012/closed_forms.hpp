// The paper's closed forms, as printed.
#pragma once

#include "alcohol2012/model.hpp"
#include "social_epidemic/criterion.hpp"
#include "social_epidemic/second_route.hpp"

namespace reprove::alcohol2012 {

using Inputs = Parameters<Expr>;
using social_epidemic::SecondRoute;

// Lemma 2.1: d ∈ [d_A, β + d_A), and (2.17).
Condition mortality_is_moderate(const Inputs& p);
Condition transmission_is_strong(const Inputs& p);

// (2.19): Q a*² + B a* − C = 0.
struct Quadratic {
  Expr Q, B, C;
};
Quadratic quadratic(const Inputs& p);

struct Equilibrium {
  Expr a, m, r;
};
// (2.20), at a given a*.
Equilibrium equilibrium(const Inputs& p, const Expr& a);
// The positive solution of (2.19) and (2.20), where there is one.
Equilibrium equilibrium(const Inputs& p);

struct ClosedForms : social_epidemic::Criterion {  // (4.7), (4.21)
  Expr a11, a21, a22;                              // (3.6)
  Expr delta1, delta2, A11, A22, A12, A;           // (4.8)
};
ClosedForms closed_forms(const Inputs& p, const Expr& a);
ClosedForms closed_forms(const Inputs& p);
// From (4.7) on, for the b = βa*, a₁₁, a₂₁ and a₂₂ that `k` holds.
ClosedForms from_coefficients(const Inputs& p, ClosedForms k);
// f(c) of (4.21).
Expr f(const ClosedForms& k);
// (4.9).
Condition noise_is_small(const ClosedForms& k);

// The second route: the linear part of (3.1) about `rest`, or about the model's own equilibrium.
SecondRoute from_model(const Inputs& p, const std::vector<Expr>& rest);
SecondRoute from_model(const Inputs& p);
Condition noise_is_small(const SecondRoute& model);

}  // namespace reprove::alcohol2012
