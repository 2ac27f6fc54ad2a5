// The mean-square index: the spectral radius of G_ij = (1/π) ∫₀^∞ |T_ij(iω)|² dω, with
// T(s) = (C + Σ_k C_k K_k(s)) Δ(s)⁻¹. All of this is for systems that are stable without noise.
#pragma once

#include <concepts>
#include <vector>

#include "analysis/stability/count.hpp"

namespace reprove::stability {

template <class T>
struct Estimate {
  T value;
  double error = 0;  // absolute
};

// Without delay, by the Lyapunov equation.
template <class T>
Grid<T> gains_without_delay(const System<T>& system);

// By quadrature, to the relative `tolerance` if rounding allows. `mesh` is that of the count.
template <std::floating_point F>
Estimate<F> integrate_index(const System<F>& system, const std::vector<double>& mesh,
                            double tolerance);

// Encloses G for every system within the discs, or throws NotProved.
Grid<Interval> enclose_gains(const System<Ball>& system);

// The spectral radius of a non-negative matrix.
template <class T>
T perron_root(const Grid<T>& gains);
Interval perron_root(const Grid<Interval>& gains);

}  // namespace reprove::stability
