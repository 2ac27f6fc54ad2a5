// The parameter sets on which the paper's formulas and theorems are tried.
#pragma once

#include "blowflies2023/closed_forms.hpp"

namespace reprove::blowflies2023 {

// (3.13) with a positive equilibrium. The paper writes |b|, so b takes both signs.
inline Domain general_domain(const Inputs& p) {
  return Domain()
      .vary(p.a, 0.05_x, 3)
      .vary(p.b, -0.9_x * p.a, 2)
      .vary_log(p.k1, 0.05_x, 20)
      .vary_log(p.k2, 0.05_x, 20)
      .vary_log(p.lambda1, 0.2_x, 5)
      .vary_log(p.lambda2, 0.2_x, 5)
      .vary_log(p.tau, 0.02_x, 4)
      .vary_log(p.h1, 0.02_x, 4)
      .vary_log(p.h2, 0.02_x, 4)
      .vary(p.sigma, 0, 2.5_x)
      .where(p.a + p.b < p.k1 + p.k2);
}

// (1.1) with a positive equilibrium, on both sides of k = ae².
inline Domain classical_domain(const Inputs& p) {
  return Domain()
      .vary(p.a, 0.1_x, 3)
      .vary_log(p.k1, 1.01_x * p.a, 60 * p.a)
      .vary_log(p.lambda1, 0.2_x, 5)
      .vary_log(p.h1, 0.05_x, 4)
      .vary(p.sigma, 0, 2.5_x);
}

}  // namespace reprove::blowflies2023
