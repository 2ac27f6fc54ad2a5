// The parameter sets on which the paper's formulas and theorems are tried.
#pragma once

#include "blowflies2023/closed_forms.hpp"

namespace reprove::blowflies2023 {

// Inputs with an equilibrium in closed form, for all the values that the paper allows.
struct Family {
  Inputs p;
  Expr x_star;
  Domain domain;
};

// (3.13) at a drawn x* > 0, with the a that makes it an equilibrium. Every parameter set with a
// positive equilibrium is of this form.
inline Family general_family(Inputs p) {
  const Expr x = symbol("x_star");
  Domain domain = Domain().vary_freely(p.b).vary_from(p.sigma, 0);
  for (const Expr& positive : {p.k1, p.k2, p.lambda1, p.lambda2, p.tau, p.h1, p.h2, x}) {
    domain = domain.vary_above(positive, 0);
  }
  p.a = named("a", p.k1 * exp(-p.lambda1 * x) + p.k2 * exp(-p.lambda2 * x) - p.b);
  return {p, x, domain};
}

// (1.1) at its equilibrium (1.4).
inline Family classical_family(const Inputs& general) {
  const Inputs p = classical(general);
  return {p, named("x_star", log(p.k1 / p.a) / p.lambda1),
          Domain()
              .vary_above(p.a, 0)
              .vary_above(p.k1, p.a)
              .vary_above(p.lambda1, 0)
              .vary_above(p.h1, 0)
              .vary_from(p.sigma, 0)};
}

// The two domains below are bounded. They serve Newton's method and the tests with delays.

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
