// Elimination on matrices over any scalar here, real or complex, and bounds for non-negative ones.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "dynamics/stability/complex.hpp"
#include "numeric/dense.hpp"

namespace reprove::stability {

// The row, from k down, with the largest entry in column j.
template <class Z>
std::size_t pivot_row(const Dense<Z>& a, std::size_t k, std::size_t j) {
  std::size_t best = k;
  double largest = -1;
  for (std::size_t i = k; i < a.rows; ++i) {
    if (const double size = is_exact_zero(a(i, j)) ? -1 : modulus(a(i, j)); size > largest) {
      best = i;
      largest = size;
    }
  }
  return best;
}

// Replaces b by a⁻¹b and leaves the pivots on the diagonal of a. Returns the number of row swaps.
// A singular matrix has whatever effect a division by zero has in Z.
template <class Z>
std::size_t eliminate(Dense<Z>& a, Dense<Z>& b) {
  std::size_t swaps = 0;
  for (std::size_t k = 0; k < a.rows; ++k) {
    const std::size_t best = pivot_row(a, k, k);
    swaps += best != k ? 1 : 0;
    a.swap_rows(k, best);
    b.swap_rows(k, best);
    const Z reciprocal = Z(1) / a(k, k);
    for (std::size_t j = k + 1; j < a.columns; ++j) {
      a(k, j) = reciprocal * a(k, j);
    }
    for (std::size_t j = 0; j < b.columns; ++j) {
      b(k, j) = reciprocal * b(k, j);
    }
    for (std::size_t i = k + 1; i < a.rows; ++i) {
      if (!is_exact_zero(a(i, k))) {
        a.subtract_row(i, a(i, k), k, k + 1);
        b.subtract_row(i, a(i, k), k);
      }
    }
  }
  for (std::size_t k = a.rows; k-- > 0;) {
    for (std::size_t i = 0; i < k; ++i) {
      if (!is_exact_zero(a(i, k))) {
        b.subtract_row(i, a(i, k), k);
      }
    }
  }
  return swaps;
}

template <class Z>
Dense<Z> inverse(Dense<Z> a) {
  Dense<Z> result = Dense<Z>::identity(a.rows);
  eliminate(a, result);
  return result;
}

// det M = scale × value and (det M)′ = scale × slope. Newton's step needs no scale, which may
// overflow.
template <class Z>
struct Determinant {
  Z value;
  Z slope;
  Z scale;
};

// Of a matrix function, from its value and derivative. It never divides by the last pivot, so it is
// as good at a simple zero as anywhere.
template <class Z>
Determinant<Z> determinant(Dense<Z> m, Dense<Z> slope) {
  const std::size_t last = m.rows - 1;
  Z scale(1);
  Z relative_slope{};
  for (std::size_t k = 0; k < last; ++k) {
    // At a simple zero one column may vanish early, but not two.
    if (modulus(m(pivot_row(m, k, k + 1), k + 1)) > modulus(m(pivot_row(m, k, k), k))) {
      m.swap_columns(k, k + 1);
      slope.swap_columns(k, k + 1);
      scale = -scale;
    }
    const std::size_t best = pivot_row(m, k, k);
    m.swap_rows(k, best);
    slope.swap_rows(k, best);
    if (is_exact_zero(m(k, k))) {
      return {Z(), Z(), scale};
    }
    scale = (best == k ? scale : -scale) * m(k, k);
    const Z reciprocal = Z(1) / m(k, k);
    relative_slope = relative_slope + slope(k, k) * reciprocal;
    for (std::size_t i = k + 1; i <= last; ++i) {
      if (is_exact_zero(m(i, k)) && is_exact_zero(slope(i, k))) {
        continue;
      }
      const Z factor = m(i, k) * reciprocal;
      const Z factor_slope = (slope(i, k) - factor * slope(k, k)) * reciprocal;
      slope.subtract_row(i, factor, k, k + 1);
      for (std::size_t j = k + 1; j <= last; ++j) {
        slope(i, j) = slope(i, j) - factor_slope * m(k, j);
      }
      m.subtract_row(i, factor, k, k + 1);
    }
  }
  return {m(last, last), slope(last, last) + m(last, last) * relative_slope, scale};
}

// The strongly connected components of the graph whose edges are the entries that are not zero.
// Permuted to these, a matrix is block triangular.
std::vector<std::vector<std::size_t>> components(const Dense<double>& edges);

// For a non-negative E with spectral radius below 1.
struct Neumann {
  Dense<double> sum;   // an upper bound on E + E² + …
  double determinant;  // a lower bound on det(I − E)
};
// Nothing unless the spectral radius is proved to be below 1.
std::optional<Neumann> neumann_series(Dense<double> e);
// An upper bound on the product of non-negative matrices.
Dense<double> product_bound(const Dense<double>& a, const Dense<double>& b);
// Rates below this count as none, and above its inverse as beyond double.
constexpr double least_rate = 1e-100;

// The spectral radius of a non-negative matrix, from above and to about 10%.
double rough_radius(const Dense<double>& a);

}  // namespace reprove::stability
