#include "dynamics/stability/delay_system.hpp"

namespace reprove::stability {
namespace {

// Holds every number of modulus up to 1 where T encloses, and is zero where it only rounds.
template <class T>
ComplexOf<T> unit_disc() {
  if constexpr (std::is_same_v<T, Ball>) {
    return Ball(0, 0, 1);
  } else if constexpr (std::is_same_v<T, Interval>) {
    return Complex<T>(Interval(-1, 1), Interval(-1, 1));
  } else {
    return {};
  }
}

template <class T>
double reach(const ComplexOf<T>& z) {
  if constexpr (std::is_same_v<T, Ball>) {
    return greatest(z);
  } else if constexpr (std::is_same_v<T, Interval>) {
    return to_double(z.re.magnitude() + z.im.magnitude());
  } else {
    return modulus(z);
  }
}

// φ_k(z) = Σ_j z^j/(j + k)! for k = 1 or 2: what is left of e^z after k terms, over z^k.
template <class T>
ComplexOf<T> phi(int k, const ComplexOf<T>& z) {
  using Z = ComplexOf<T>;
  const double size = reach<T>(z);
  if (!(size < 0.99)) {
    return ((k == 1 ? exp(z) : phi<T>(1, z)) - Z(1)) / z;
  }
  const int digits = std::is_trivially_copyable_v<T> ? 20 : working_digits() + 2;
  Z term(T(1) / T(k));
  Z sum = term;
  double exponent = 0;
  for (int j = k + 1; exponent > -digits; ++j) {
    term = T(1) / T(j) * (term * z);
    sum = sum + term;
    exponent += std::log10(std::max(size, underflow) / j);
  }
  // From here each term is under half the one before.
  return sum + term * unit_disc<T>();
}

template <class T>
Complex<T> kernel_slope(const DelayedPart<T>& part, const Complex<T>& s) {
  const Complex<T> value = kernel_transform(part, s);
  if (part.shape == Kernel::Shape::gamma) {
    return -part.second * value / (Complex<T>(1) + part.second / part.first * s);
  }
  if (part.shape == Kernel::Shape::discrete) {
    return -part.first * value;
  }
  const T width = part.second - part.first;
  return -part.second * value + width * (exp(-part.first * s) * phi<T>(2, -width * s));
}

}  // namespace

template <class T>
ComplexOf<T> kernel_transform(const DelayedPart<T>& part, const ComplexOf<T>& s) {
  switch (part.shape) {
    case Kernel::Shape::discrete:
      return exp(-part.first * s);
    case Kernel::Shape::uniform:
      return exp(-part.first * s) * phi<T>(1, (part.first - part.second) * s);
    default:
      return exp(-part.first * log(ComplexOf<T>(1) + part.second / part.first * s));
  }
}

template <class T>
Dense<ComplexOf<T>> characteristic_matrix(const Linear<T>& system, const ComplexOf<T>& s) {
  auto matrix = system.drift.map([](const T& a) { return ComplexOf<T>(-a); });
  for (std::size_t i = 0; i < system.size(); ++i) {
    matrix(i, i) = matrix(i, i) + s;
  }
  for (const DelayedPart<T>& part : system.delayed) {
    matrix.add(part.drift, -kernel_transform(part, s));
  }
  return matrix;
}

template <class T>
Determinant<Complex<T>> characteristic_function(const Linear<T>& system, const Complex<T>& s) {
  auto slope = Dense<Complex<T>>::identity(system.size());
  for (const DelayedPart<T>& part : system.delayed) {
    slope.add(part.drift, -kernel_slope(part, s));
  }
  return determinant(characteristic_matrix(system, s), std::move(slope));
}

template Ball kernel_transform(const DelayedPart<Ball>&, const Ball&);
template Complex<double> kernel_transform(const DelayedPart<double>&, const Complex<double>&);
template Complex<long double> kernel_transform(const DelayedPart<long double>&,
                                               const Complex<long double>&);
template Dense<Ball> characteristic_matrix(const Linear<Ball>&, const Ball&);
template Determinant<Complex<double>> characteristic_function(const Linear<double>&,
                                                              const Complex<double>&);
template Determinant<Complex<Real>> characteristic_function(const Linear<Real>&,
                                                            const Complex<Real>&);
template Determinant<Complex<Interval>> characteristic_function(const Linear<Interval>&,
                                                                const Complex<Interval>&);

}  // namespace reprove::stability
