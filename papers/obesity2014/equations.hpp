// The obesity model of Santonja and Shaikhet (2014), generic in its scalar.
#pragma once

#include <array>

namespace reprove::obesity2014 {

template <class T>
struct Parameters {
  T mu;       // rate of entering and leaving the population
  T gamma;    // overweight to obese
  T epsilon;  // obese to overweight
  T rho;      // overweight to normal weight
  T beta;     // transmission by social pressure
  T N0;       // share of normal weight among those who enter
  T S0;       // share of overweight among them
  T sigma1;
  T sigma2;
  T c;  // the free weight in the Lyapunov equation (3.8)
  T h;  // the delay of Section 4
};

// (1.4), where `N_delayed` is ∫ N(t − s) dK(s).
template <class T>
std::array<T, 2> drift(const Parameters<T>& p, const T& N, const T& S, const T& N_delayed) {
  const T transmission = p.beta * N * (1 - N_delayed);
  return {p.mu * p.N0 - p.mu * N - transmission + p.rho * S,
          p.mu * p.S0 + transmission - (p.mu + p.gamma + p.rho) * S + p.epsilon * (1 - N - S)};
}

// The factors of ẇ₁ and ẇ₂ in (2.1).
template <class T>
std::array<T, 2> noise(const Parameters<T>& p, const T& N, const T& S, const T& N_star,
                       const T& S_star) {
  return {p.sigma1 * (N - N_star), p.sigma2 * (S - S_star)};
}

}  // namespace reprove::obesity2014
