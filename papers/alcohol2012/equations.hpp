// The alcohol consumption model of Santonja and Shaikhet (2012), generic in its scalar.
#pragma once

#include <array>

namespace reprove::alcohol2012 {

template <class T>
struct Parameters {
  T alpha;  // non-risk to risk consumer
  T beta;   // transmission by social pressure
  T gamma;  // risk consumer to non-consumer
  T mu;     // birth rate
  T d;      // death rate of consumers
  T dA;     // death rate of non-consumers
  T sigma1;
  T sigma2;
  T c;  // the free weight in the Lyapunov equation (4.4)
  T h;  // the delay, where f(s) = δ(s − h)
};

// (2.13), where `I` is I(a_t) of (2.11).
template <class T>
std::array<T, 2> drift(const Parameters<T>& p, const T& a, const T& m, const T& I) {
  return {p.mu + p.gamma - p.gamma * m + p.beta * a * I -
              a * (p.beta + p.mu + p.gamma - (p.d - p.dA) * (1 - a)),
          p.beta * a - p.beta * a * I - m * (p.alpha + p.mu + (p.d - p.dA) * a)};
}

// The factors of ẇ₁ and ẇ₂ in (3.1).
template <class T>
std::array<T, 2> noise(const Parameters<T>& p, const T& a, const T& m, const T& a_star,
                       const T& m_star) {
  return {p.sigma1 * (a - a_star), p.sigma2 * (m - m_star)};
}

}  // namespace reprove::alcohol2012
