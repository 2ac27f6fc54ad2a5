// The mean-square index: the spectral radius of G_ij = (1/π) ∫₀^∞ |T_ij(iω)|² dω, with
// T(s) = (C + Σ_k C_k K_k(s)) Δ(s)⁻¹. All of this is for systems that are stable without noise.
#pragma once

#include <concepts>
#include <vector>

#include "dynamics/stability/count.hpp"

namespace reprove::stability {

template <class T>
struct Estimate {
  T value;
  double error = 0;  // absolute
};

// Without delay, by the Lyapunov equation.
template <class T>
Dense<T> gains_without_delay(const Linear<T>& system);

// By quadrature, to the relative `tolerance` if rounding allows. `mesh` is that of the count.
template <std::floating_point F>
Estimate<F> integrate_index(const Linear<F>& system, const std::vector<double>& mesh,
                            double tolerance);

// Encloses G for every system within the discs, or throws NotProved.
Dense<Interval> enclose_gains(const Linear<Ball>& system);

// The spectral radius of a non-negative matrix.
template <class T>
T perron_root(const Dense<T>& gains);
Interval perron_root(const Dense<Interval>& gains);

}  // namespace reprove::stability
