// Complex numbers over any of the real scalars; std::complex is specified for built-in types only.
// Over Interval they are rectangles.
#pragma once

#include <cmath>
#include <concepts>

#include "dynamics/stability/ball.hpp"
#include "numeric/scalar.hpp"

namespace reprove::stability {

using reprove::is_exact_zero;

// The nearest double, of the centre for an enclosure.
template <class T>
double approximately(const T& x) {
  if constexpr (std::floating_point<T>) {
    return static_cast<double>(x);
  } else if constexpr (std::is_same_v<T, Ball>) {
    return x.re;
  } else {
    return to_double(x);
  }
}

template <class T>
struct Complex {
  Complex() = default;
  explicit Complex(T real, T imaginary = T()) : re(std::move(real)), im(std::move(imaginary)) {}
  bool operator==(const Complex&) const = default;

  friend Complex operator-(const Complex& z) { return Complex(-z.re, -z.im); }
  friend Complex operator+(const Complex& a, const Complex& b) {
    return Complex(a.re + b.re, a.im + b.im);
  }
  friend Complex operator-(const Complex& a, const Complex& b) {
    return Complex(a.re - b.re, a.im - b.im);
  }
  friend Complex operator*(const Complex& a, const Complex& b) {
    return Complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
  }
  friend Complex operator*(const T& a, const Complex& b) { return Complex(a * b.re, a * b.im); }
  friend Complex operator/(const Complex& a, const Complex& b) {
    return T(1) / norm(b) * (a * conj(b));
  }
  friend Complex conj(const Complex& z) { return Complex(z.re, -z.im); }
  friend T norm(const Complex& z) {
    if constexpr (std::is_same_v<T, Interval>) {
      return square(z.re) + square(z.im);
    } else {
      return z.re * z.re + z.im * z.im;
    }
  }

  T re = T();
  T im = T();
};

template <class T>
bool is_exact_zero(const Complex<T>& z) {
  return is_exact_zero(z.re) && is_exact_zero(z.im);
}

// Roughly |x|: enough to choose a pivot or a formula.
template <class T>
double modulus(const T& x) {
  return std::abs(approximately(x));
}
template <class T>
double modulus(const Complex<T>& z) {
  return modulus(Ball(approximately(z.re), approximately(z.im)));
}

template <class T>
Complex<T> exp(const Complex<T>& z) {
  using std::cos, std::exp, std::sin;
  const Complex<T> turn(cos(z.im), sin(z.im));
  return is_exact_zero(z.re) ? turn : exp(z.re) * turn;
}

// Principal. A rectangle must lie in the right half-plane.
template <class T>
Complex<T> log(const Complex<T>& z) {
  using std::atan2, std::log;
  if constexpr (std::is_same_v<T, Interval>) {
    return Complex<T>(log(norm(z)) / 2, atan(z.im / exp(log(z.re))));  // log() checks Re z > 0
  } else {
    return Complex<T>(log(norm(z)) / 2, atan2(z.im, z.re));
  }
}

// A Ball is complex already.
template <class T>
using ComplexOf = std::conditional_t<std::is_same_v<T, Ball>, Ball, Complex<T>>;

}  // namespace reprove::stability
