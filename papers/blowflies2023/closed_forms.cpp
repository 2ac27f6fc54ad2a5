#include "blowflies2023/closed_forms.hpp"

#include <utility>

namespace reprove::blowflies2023 {
namespace {

// The equation's delayed terms are those of τ, h₁ and h₂, in that order.
Moments moments_of(const LinearSystem& linear) {
  Moments m;
  for (std::size_t i = 1; i < linear.delayed.size(); ++i) {
    const LinearSystem::DelayedTerm& term = linear.delayed[i];
    m.alpha0 = m.alpha0 + abs(term.drift(0, 0));
    m.alpha1 = m.alpha1 + abs(term.drift(0, 0)) * term.kernel.first;
    m.beta = m.beta + term.drift(0, 0);
  }
  m.gamma = -jacobian(linear)(0, 0);
  return m;
}

}  // namespace

Expr equilibrium(const Inputs& p) {
  const Expr deaths = p.a + p.b;
  // For λ₂ = 2λ₁, as in the paper's examples, (1.5) is a quadratic in exp(−λ₁x).
  const Expr by_formula =
      log((p.k1 + sqrt(square(p.k1) + 4 * p.k2 * deaths)) / (2 * deaths)) / p.lambda1;
  const Expr x = symbol("x");
  const Expr by_iteration =
      solve({p.k1 * exp(-p.lambda1 * x) + p.k2 * exp(-p.lambda2 * x) - deaths}, {x}, {0})[0];
  return named("x_star",
               provided(0 < deaths && deaths < p.k1 + p.k2,
                        select(equal(p.lambda2, 2 * p.lambda1), by_formula, by_iteration),
                        "there is no positive equilibrium: (1.5) needs 0 < a + b < k1 + k2"));
}

Expr sensitivity(const Expr& lambda, const Expr& x_star) {
  return (1 - lambda * x_star) * exp(-lambda * x_star);
}

Moments moments(const Inputs& p, const Expr& x_star) {
  const Expr first = p.k1 * sensitivity(p.lambda1, x_star);
  const Expr second = p.k2 * sensitivity(p.lambda2, x_star);
  const Expr beta = named("beta", first + second);
  return {.alpha0 = named("alpha0", abs(first) + abs(second)),
          .alpha1 = named("alpha1", p.h1 * abs(first) + p.h2 * abs(second)),
          .beta = beta,
          .gamma = named("gamma", p.a + p.b - beta)};
}

Expr damping(const Inputs& p, const Moments& m) {
  return named("p", p.a - m.alpha0 - square(p.sigma) / 2);
}

Condition delay_independent(const Inputs& p, const Moments& m) { return damping(p, m) > abs(p.b); }

Expr memory(const Inputs& p, const Moments& m) { return abs(p.b) * p.tau + m.alpha1; }

Matrix lmi_matrix(const Inputs& p, const Moments& m, const Expr& p1, const Expr& p2) {
  const Expr corner = -(2 * m.gamma - p1 * square(p.tau) - p2 * square(m.alpha1) - square(p.sigma));
  return {{corner, p.b * m.gamma, -m.gamma}, {p.b * m.gamma, -p1, 0}, {-m.gamma, 0, -p2}};
}

// Q < 0 already makes p₁ and p₂ positive.
LmiAnswer lmi(const Inputs& p, const Moments& m) {
  const std::vector<Expr> unknowns{symbol("unknown_p1"), symbol("unknown_p2")};
  return solve_lmi({lmi_matrix(p, m, unknowns[0], unknowns[1])}, unknowns);
}

Expr lmi_margin(const Inputs& p, const Moments& m) {
  return 2 * m.gamma - 2 * abs(m.gamma) * memory(p, m) - square(p.sigma);
}

Condition delay_dependent(const Inputs& p, const Moments& m) {
  return 2 * m.gamma > square(p.sigma) && memory(p, m) < 1 && lmi_margin(p, m) > 0;
}

Inputs at_b03(Inputs p) {
  p.b = 0.3_x;
  return p;
}

Inputs classical(Inputs p) {
  p.b = p.k2 = p.tau = p.h2 = Expr();
  p.lambda2 = 2 * p.lambda1;
  return p;
}

Expr gain(const Inputs& p) { return log(p.k1 / p.a) - 1; }

Expr frequency(const Inputs& p) {
  const Expr ratio = log(p.k1 / p.a);
  return named("q", p.a * sqrt(ratio * abs(ratio - 2)));
}

Expr energy(const Inputs& p) {
  const Expr q = frequency(p);
  const auto form = [&](const Expr& sine, const Expr& cosine) {
    return (1 + p.a / q * gain(p) * sine) / (p.a * (1 + gain(p) * cosine));
  };
  return named("G", select(p.k1 > p.a * exp(Expr(2)), form(sin(q * p.h1), cos(q * p.h1)),
                           form(sinh(q * p.h1), cosh(q * p.h1))));
}

FromModel::FromModel(const Inputs& p) : FromModel(p, model_equilibrium(p)[0]) {}

FromModel::FromModel(const Inputs& p, Expr equilibrium)
    : x_star(std::move(equilibrium)),
      linear(linearise(model(p, {x_star}), {x_star})),
      moments(moments_of(linear)) {}

}  // namespace reprove::blowflies2023
