// Linear systems with known answers, for tests and benchmarks.
#pragma once

#include "reprove/model.hpp"

namespace reprove::testing {

// dx = (a x + b x_K) dt + σ x dw.
inline LinearSystem scalar(const Expr& a, const Expr& b, const Kernel& kernel,
                           const Expr& sigma = 1) {
  return {{{a}}, {{sigma}}, {{kernel, {{b}}, {{0}}}}};
}

// The linear part of Example 3.9 of Shaikhet and Abbas (2023); u = exp(−x*) solves (1.5).
inline LinearSystem blowflies(const Expr& b) {
  const Expr u = (sqrt(5 + 8 * b) - 1) / 4;
  const Expr x = -log(u);
  return {{{-0.5_x}},
          {{1}},
          {{Kernel::discrete(0.8_x), {{-b}}, {{0}}},
           {Kernel::discrete(0.4_x), {{(1 - x) * u}}, {{0}}},
           {Kernel::discrete(0.6_x), {{2 * (1 - 2 * x) * u * u}}, {{0}}}}};
}

// Two states with rates of the order `rate`, stable for every kernel.
inline LinearSystem two_states(const Expr& rate, const Kernel& kernel) {
  return {rate * Matrix{{-2, 0.5_x}, {0.7_x, -1.5_x}},
          sqrt(rate) * Matrix{{1, 0}, {0, 0.8_x}},
          {{kernel, rate * Matrix{{0.6_x, 0}, {-0.6_x, 0}}, Matrix(2, 2)}}};
}

// Q diag(d) Q for the reflection Q = I − (2/n)11′: dense, with the eigenvalues d.
inline Matrix reflected(const std::vector<Expr>& d) {
  const auto n = static_cast<long long>(d.size());
  Matrix q = identity(d.size());
  for (std::size_t i = 0; i < d.size() * d.size(); ++i) {
    Expr& entry = q(i / d.size(), i % d.size());
    entry = entry - Expr(2) / n;
  }
  return q * diagonal(d) * q;
}

// The modes x′ = −(k/10) x(t − h), k = 1, …, n, mixed by a reflection.
inline LinearSystem mixed_modes(long long n, const Expr& h) {
  std::vector<Expr> rates;
  for (long long k = 1; k <= n; ++k) {
    rates.push_back(Expr(-k) / 10);
  }
  const std::size_t size = rates.size();
  return {Matrix(size, size),
          0.3_x * identity(size),
          {{Kernel::discrete(h), reflected(rates), Matrix(size, size)}}};
}

// (3.12) of Shaikhet and Abbas (2023), in the unknowns p1, p2 > 0.
inline std::vector<Matrix> delay_lmi(const Expr& gamma, const Expr& b, const Expr& tau,
                                     const Expr& alpha, const Expr& variance) {
  const Expr p1 = symbol("p1");
  const Expr p2 = symbol("p2");
  const Expr corner = p1 * square(tau) + p2 * square(alpha) + variance - 2 * gamma;
  return {Matrix{{corner, b * gamma, -gamma}, {b * gamma, -p1, 0}, {-gamma, 0, -p2}}, Matrix{{-p1}},
          Matrix{{-p2}}};
}

// A'P + PA ≺ 0 and P ≻ 0.
inline LmiAnswer lyapunov_lmi(const Matrix& a) {
  Matrix p(a.rows(), a.rows());
  std::vector<Expr> unknowns;
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      p(i, j) = p(j, i) = unknowns.emplace_back(symbol("p" + std::to_string(unknowns.size())));
    }
  }
  return solve_lmi({transpose(a) * p + p * a, -p}, unknowns);
}

}  // namespace reprove::testing
