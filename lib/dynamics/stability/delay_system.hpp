// A LinearSystem with numbers for entries, and its characteristic matrix
// Δ(s) = sI − A − Σ_k A_k K_k(s), where K_k is the Laplace transform of the k-th kernel.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "dynamics/stability/elimination.hpp"
#include "reprove/model.hpp"

namespace reprove::stability {

template <class T>
struct DelayedPart {
  Kernel::Shape shape;
  T first;  // as in Kernel
  T second;
  Dense<T> drift;
  Dense<T> noise;
};

template <class T>
struct Linear {
  Dense<T> drift;
  Dense<T> noise;
  std::vector<DelayedPart<T>> delayed;

  [[nodiscard]] std::size_t size() const { return drift.rows; }

  template <class Convert>
  [[nodiscard]] auto map(Convert convert) const {
    Linear<decltype(convert(T()))> result{drift.map(convert), noise.map(convert), {}};
    for (const DelayedPart<T>& part : delayed) {
      result.delayed.push_back({part.shape, convert(part.first), convert(part.second),
                                part.drift.map(convert), part.noise.map(convert)});
    }
    return result;
  }
};

// A system travels as the arguments of an Operation, its shape included, so that equal questions
// are merged on a tape and answered once. Throws an InputError for matrices of unequal sizes.
enum class Noise { dropped, kept };
std::vector<Expr> pack(const LinearSystem& system, Noise noise);
// Throws Undefined for a kernel that is no distribution of delays. Terms without delay join the
// present ones, and terms without effect are left out.
template <class T>
Linear<T> unpack(std::span<const T> arguments);

template <class T>
Linear<double> in_double(const Linear<T>& system) {
  return system.map([](const T& x) { return approximately(x); });
}

// An enclosure of the system; for Real, of its values before they are rounded to double.
template <class T>
Linear<Ball> in_balls(const Linear<T>& system) {
  return system.map([](const T& x) {
    if constexpr (std::is_same_v<T, Real>) {
      return Ball(Interval(x));
    } else {
      return Ball(x);
    }
  });
}

// Systems without noise whose characteristic roots together are those of `system`: the diagonal
// blocks of its triangular form, with gamma kernels of small whole order as chains of states where
// that adds no root.
template <class T>
std::vector<Linear<T>> factors(const Linear<T>& system);

// The spectral radius of |A| + Σ|A_k|, roughly: no root in the right half-plane is larger.
double fastest_rate(const Linear<double>& system);
// The longest delay, or mean delay of a gamma kernel; 0 if there is none.
double longest_delay(const Linear<double>& system);

template <class T>
ComplexOf<T> kernel_transform(const DelayedPart<T>& part, const ComplexOf<T>& s);
template <class T>
Dense<ComplexOf<T>> characteristic_matrix(const Linear<T>& system, const ComplexOf<T>& s);
// det Δ(s) and its derivative.
template <class T>
Determinant<Complex<T>> characteristic_function(const Linear<T>& system, const Complex<T>& s);

}  // namespace reprove::stability
