// The matrix G of a system without delay, and its spectral radius.
#include "dynamics/lyapunov_operator.hpp"
#include "dynamics/stability/index.hpp"
#include "support/errors.hpp"

namespace reprove::stability {
namespace {

// λI − G, for G ≥ 0, has positive pivots exactly when λ exceeds the spectral radius.
Truth exceeds_radius(const Real& lambda, const Dense<Real>& gains) {
  Dense<Interval> m = gains.map([](const Real& x) { return -Interval(x); });
  m.add(Dense<Interval>::identity(m.rows), Interval(lambda));
  for (std::size_t k = 0; k < m.rows; ++k) {
    if (const Truth positive = is_less(0, m(k, k)); positive != Truth::yes) {
      return positive;
    }
    for (std::size_t i = k + 1; i < m.rows; ++i) {
      m.subtract_row(i, m(i, k) / m(k, k), k, k + 1);
    }
  }
  return Truth::yes;
}

// A proved upper bound if `side` is 1, a lower one if it is −1.
Real radius_bound(const Dense<Real>& gains, int side) {
  Real radius = perron_root(gains);
  if (is_exact_zero(radius)) {
    return radius;  // only if the graph of G has no cycle
  }
  for (Real slack = 10 * epsilon<Real>(); slack < 1; slack *= 100) {
    Real bound = radius * (1 + side * slack);
    if (exceeds_radius(bound, gains) == (side > 0 ? Truth::yes : Truth::no)) {
      return bound;
    }
  }
  throw NotProved("cannot enclose a spectral radius");
}

// Right of its largest zero the characteristic polynomial is convex, so Newton's method descends.
template <class T>
T irreducible_radius(const Dense<T>& gains) {
  if (gains.rows == 1) {
    return gains(0, 0);
  }
  const double rough = rough_radius(gains.map(approximately<T>));
  T lambda(std::max(1.001 * rough, 100 * least_rate));
  const Dense<T> identity = Dense<T>::identity(gains.rows);
  for (int iteration = 0; iteration < 4000; ++iteration) {
    Dense<T> m = gains.map([](const T& x) -> T { return -x; });
    m.add(identity, lambda);
    const Determinant<T> f = determinant(std::move(m), identity);
    const T next = lambda - f.value / f.slope;
    if (!(next < lambda && next > 0)) {
      break;
    }
    lambda = next;
  }
  return lambda;
}

}  // namespace

// G_ij is entry (j, j) of the P with A'P + PA = −c_i'c_i. One elimination serves every i.
template <class T>
Dense<T> gains_without_delay(const Linear<T>& system) {
  const std::size_t n = system.size();
  Dense<T> lyapunov = lyapunov_operator(system.drift);
  Dense<T> energies(lyapunov.rows, n);
  for (std::size_t j = 0; j < n; ++j) {
    for (std::size_t k = 0; k <= j; ++k) {
      for (std::size_t i = 0; i < n; ++i) {
        energies(packed(k, j), i) = -system.noise(i, k) * system.noise(i, j);
      }
    }
  }
  eliminate(lyapunov, energies);
  Dense<T> gains(n);
  for (std::size_t i = 0; i < n * n; ++i) {
    gains.cells[i] = energies(packed(i % n, i % n), i / n);
  }
  return gains;
}

template <class T>
T perron_root(const Dense<T>& gains) {
  // Rounding may have left a vanishing entry negative.
  const Dense<T> clipped = gains.map([](const T& x) { return x < 0 ? T() : x; });
  T largest{};
  for (const auto& states :
       components(clipped.map([](const T& x) { return is_exact_zero(x) ? 0.0 : 1.0; }))) {
    largest = std::max(largest, irreducible_radius(clipped.part(states)));
  }
  return largest;
}

// The radius grows with every entry.
Interval perron_root(const Dense<Interval>& gains) {
  return {radius_bound(gains.map([](const Interval& x) { return max(x, 0).lower(); }), -1),
          radius_bound(gains.map([](const Interval& x) { return x.upper(); }), 1)};
}

template Dense<double> gains_without_delay(const Linear<double>&);
template Dense<Real> gains_without_delay(const Linear<Real>&);
template Dense<Interval> gains_without_delay(const Linear<Interval>&);
template double perron_root(const Dense<double>&);
template long double perron_root(const Dense<long double>&);
template Real perron_root(const Dense<Real>&);

}  // namespace reprove::stability
