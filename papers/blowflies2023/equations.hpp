// The generalised Nicholson blowflies model of Shaikhet and Abbas (2023), generic in its scalar.
#pragma once

#include <cmath>

namespace reprove::blowflies2023 {

template <class T>
struct Parameters {
  T a;   // death rate
  T b;   // death rate, delayed by tau
  T k1;  // egg production rates, delayed by h1 and h2
  T k2;
  T lambda1;  // production peaks at the population 1/lambda
  T lambda2;
  T tau;
  T h1;
  T h2;
  T sigma;
  T p1;  // the paper's solution of the inequality (3.12)
  T p2;
};

// The factor of dt in (3.13), where x_tau is x(t − τ), x_h1 is x(t − h₁) and x_h2 is x(t − h₂).
template <class T>
T drift(const Parameters<T>& p, const T& x, const T& x_tau, const T& x_h1, const T& x_h2) {
  using std::exp;
  return -p.a * x - p.b * x_tau + p.k1 * x_h1 * exp(-p.lambda1 * x_h1) +
         p.k2 * x_h2 * exp(-p.lambda2 * x_h2);
}

// The factor of dw in (3.13).
template <class T>
T noise(const Parameters<T>& p, const T& x, const T& x_star) {
  return p.sigma * (x - x_star);
}

}  // namespace reprove::blowflies2023
