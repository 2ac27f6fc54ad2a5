// Gauss–Legendre quadrature on [−1, 1], and its form after Filon (1930) for ∫ e^(ixξ) f(ξ) dξ with
// f smooth.
#pragma once

#include <array>
#include <numbers>

#include "dynamics/stability/complex.hpp"

namespace reprove::stability {

template <std::floating_point F>
class FilonRule {
 public:
  static constexpr std::size_t points = 20;
  template <class Value>
  using Samples = std::array<Value, points>;

  static const FilonRule& instance() {
    static const FilonRule rule;
    return rule;
  }

  [[nodiscard]] F node(std::size_t q) const { return nodes_[q]; }

  // Exact for polynomials of degree below `points`, since ∫ e^(ixξ) P_k(ξ) dξ = 2 iᵏ j_k(x).
  [[nodiscard]] Samples<Complex<F>> weights(F x) const {
    const Samples<F> j = spherical_bessel(std::abs(x));
    Samples<Complex<F>> result;
    for (std::size_t k = 0; k < (x == 0 ? 1 : points); ++k) {
      const F factor = (k % 4 < 2 ? 2 : -2) * (k % 2 == 1 && x < 0 ? -j[k] : j[k]);
      F Complex<F>::*const part = k % 2 == 0 ? &Complex<F>::re : &Complex<F>::im;
      for (std::size_t q = 0; q < points; ++q) {
        result[q].*part += factor * analysis_[k][q];
      }
    }
    return result;
  }

  // The error for the samples f, from the decay of their Legendre coefficients. Gauss's rule is
  // exact to twice the degree; it is credited with half that gain.
  [[nodiscard]] double error(const Samples<Complex<F>>& f, bool oscillates) const {
    const double last = coefficient(f, points - 1) + coefficient(f, points - 2);
    if (oscillates || last == 0) {
      return 2 * last;
    }
    const double middle = coefficient(f, points / 2 - 1) + coefficient(f, points / 2 - 2);
    return 2 * last * std::min(1.0, last / middle);
  }

 private:
  FilonRule() {
    constexpr long double n = points;
    for (std::size_t q = 0; q < points; ++q) {
      long double x = std::cos(std::numbers::pi_v<long double> * (q + 0.75L) / (n + 0.5L));
      std::array<long double, points + 1> p{1};
      long double slope = 0;
      for (int iteration = 0; iteration < 8; ++iteration) {
        p[1] = x;
        for (std::size_t k = 1; k < points; ++k) {
          p[k + 1] = ((2 * k + 1) * x * p[k] - k * p[k - 1]) / (k + 1);
        }
        slope = n * (x * p[points] - p[points - 1]) / (x * x - 1);
        x -= p[points] / slope;
      }
      nodes_[q] = static_cast<F>(x);
      for (std::size_t k = 0; k < points; ++k) {
        analysis_[k][q] = static_cast<F>((2 * k + 1) * p[k] / ((1 - x * x) * slope * slope));
      }
    }
  }

  [[nodiscard]] double coefficient(const Samples<Complex<F>>& f, std::size_t k) const {
    Complex<F> sum;
    for (std::size_t q = 0; q < points; ++q) {
      sum = sum + analysis_[k][q] * f[q];
    }
    return modulus(sum);
  }

  // All orders at once. The recurrence is stable upwards while k ≤ x, and for ratios downwards.
  static Samples<F> spherical_bessel(F x) {
    Samples<F> j{1};
    if (x == 0) {
      return j;
    }
    F ratio = 0;
    for (std::size_t k = 3 * points; static_cast<F>(k) > x && x < points; --k) {
      ratio = x / (static_cast<F>(2 * k + 1) - x * ratio);
      j[std::min(k, points - 1)] = ratio;
    }
    j[0] = std::sin(x) / x;
    for (std::size_t k = 1; k < points; ++k) {
      const F before = k == 1 ? std::cos(x) / x : j[k - 2];
      j[k] = static_cast<F>(k) > x ? j[k] * j[k - 1]
                                   : static_cast<F>(2 * k - 1) / x * j[k - 1] - before;
    }
    return j;
  }

  Samples<F> nodes_{};
  Samples<Samples<F>> analysis_{};  // from samples to Legendre coefficients
};

}  // namespace reprove::stability
