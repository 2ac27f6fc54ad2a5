// Itô equations with delays, their equilibria, their linear parts and their exact stability.
#pragma once

#include <cstddef>
#include <vector>

#include "reprove/expr.hpp"
#include "reprove/matrix.hpp"

namespace reprove {

// A probability distribution of delays.
struct Kernel {
  enum class Shape { discrete, uniform, gamma };

  static Kernel discrete(const Expr& delay);
  static Kernel uniform(const Expr& shortest, const Expr& longest);
  // Density proportional to s^(order − 1) exp(−order s / mean).
  static Kernel gamma(const Expr& order, const Expr& mean);

  Shape shape = Shape::discrete;
  Expr first;   // delay, shortest or order
  Expr second;  // zero, longest or mean
};

// ∫ value(t − s) dK(s), where `value` is a formula in the present states.
Expr delayed(const Expr& value, const Kernel& kernel);

// dx_i = drift_i dt + noise_i dw_i, with independent Wiener processes, in Itô's sense.
struct Model {
  std::vector<Expr> states;  // symbols
  std::vector<Expr> drift;
  std::vector<Expr> noise;  // one per state, or empty for none
};

// The drift along a constant solution, where every delayed value equals the present one.
std::vector<Expr> steady_drift(const Model& model);
// The equilibrium that Newton's method reaches from `guess`, with the guarantees of solve().
std::vector<Expr> find_equilibrium(const Model& model, const std::vector<Expr>& guess);

// The equilibrium that `guess` names where the symbols `parameters` have the exact `values`, as a
// formula for all other values. It keeps its identity: it is followed straight through a crossing
// with another branch, and has no value past a fold. A guess that solves the equations for all
// values is returned as it is. Where totals are conserved, the equilibrium has those of the guess.
std::vector<Expr> follow_equilibrium(const Model& model, const std::vector<Expr>& guess,
                                     const std::vector<Expr>& parameters,
                                     const std::vector<Expr>& values);

// An infected state, and the rate of the new infections that enter it, which may be 0.
struct Infection {
  Expr state;
  Expr rate;
};
// FV⁻¹ at the disease-free equilibrium `point`. F is the Jacobian of the new infections in the
// infected states, and V holds their other transitions.
Matrix next_generation(const Model& model, const std::vector<Infection>& infections,
                       const std::vector<Expr>& point);
// R₀, its spectral radius. It has no value where an entry is negative.
Expr reproduction_number(const Model& model, const std::vector<Infection>& infections,
                         const std::vector<Expr>& point);

// dx = (A x + Σ_k A_k x_k) dt + Σ_j (C x + Σ_k C_k x_k)_j e_j dw_j, with x_k = delayed(x, K_k).
struct LinearSystem {
  struct DelayedTerm {
    Kernel kernel;
    Matrix drift;  // A_k
    Matrix noise;  // C_k
  };
  Matrix drift;  // A
  Matrix noise;  // C
  std::vector<DelayedTerm> delayed;
};

// The linear part about `point`, with one term per distinct kernel, in order of appearance.
LinearSystem linearise(const Model& model, const std::vector<Expr>& point);
// A + Σ_k A_k.
Matrix jacobian(const LinearSystem& system);

// The k-th characteristic root from the right, from 1. A conjugate pair counts once, with Im ≥ 0.
Expr root_re(const LinearSystem& system, std::size_t k);
Expr root_im(const LinearSystem& system, std::size_t k);
// Without noise, no characteristic root has a real part ≥ 0.
Condition is_stable(const LinearSystem& system);
// The least value of the symbol `parameter` in [lo, hi] at which is_stable() changes, or at which
// a stable equilibrium begins or ends in a fold.
Expr critical(const LinearSystem& system, const Expr& parameter, const Expr& lo, const Expr& hi);

// The spectral radius of G_ij = (1/2π) ∫ |c_i(iω) H(iω) e_j|² dω, where H inverts the
// characteristic matrix and c_i is the noise of state i. It exists where is_stable() holds.
Expr ms_index(const LinearSystem& system);
// An estimate of the absolute error of ms_index() outside interval arithmetic.
Expr ms_index_error(const LinearSystem& system);
// Zero is asymptotically mean-square stable: is_stable() and ms_index() < 1.
Condition is_mean_square_stable(const LinearSystem& system);

}  // namespace reprove
