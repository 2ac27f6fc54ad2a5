// Sections 2 and 3: from the head counts to the linear part.
#include "alcohol2012/formulas.hpp"
#include "social_epidemic/trials.hpp"

namespace reprove::alcohol2012 {
namespace {

std::vector<Expr> drift_at(const Inputs& p, const Expr& a, const Expr& m, const Expr& I) {
  const auto f = drift(p, a, m, I);
  return {f[0], f[1]};
}

}  // namespace

void check_normalisation(Check& check) {
  const Inputs p = parameters(check);
  const auto& [alpha, beta, gamma, mu, d, dA, sigma1, sigma2, c, h] = p;
  const Expr A = symbol("A"), M = symbol("M"), R = symbol("R");
  const Expr I = symbol("I");  // I(a_t) of (2.11); the consumers' delayed share is 1 − I
  const Domain domain =
      social_epidemic::vary_non_negative({}, {alpha, beta, gamma, mu, d, dA, A, M, R, I})
          .where(A + M + R > 0);

  // (2.1)–(2.4), (2.6), and the chain rule along them.
  const Expr P = A + M + R;
  const Expr A_dot = mu * P + gamma * R - dA * A - beta * A * (1 - I);
  const Expr M_dot = beta * A * (1 - I) - d * M - alpha * M;
  const Expr R_dot = alpha * M - gamma * R - d * R;
  const Expr a = named("a", A / P), m = named("m", M / P), r = named("r", R / P);
  const auto rate = [&](const Expr& f) {
    return derivative(f, A) * A_dot + derivative(f, M) * M_dot + derivative(f, R) * R_dot;
  };

  const Expr growth = mu - d + (d - dA) * a;
  check.formula("eq-2.7", domain, equal(a + m + r, 1));
  check.formula("eq-2.8", domain, equal(growth, rate(P) / P));
  check.formula("eq-2.9", domain,
                equal({(A_dot * P - A * rate(P)) / square(P), A_dot / P - A / P * (rate(P) / P),
                       A_dot / P - a * growth},
                      {rate(a), rate(a), rate(a)}));
  check.formula("eq-2.10", domain,
                equal({M_dot / P - m * growth, R_dot / P - r * growth}, {rate(m), rate(r)}));
  check.formula("eq-2.12", domain,
                equal({mu + gamma * r + beta * a * I - a * (beta + mu - (d - dA) * (1 - a)),
                       beta * a - beta * a * I - m * (alpha + mu + (d - dA) * a),
                       alpha * m - r * (gamma + mu + (d - dA) * a)},
                      {rate(a), rate(m), rate(r)}));
  check.formula("eq-2.13", domain, equal(drift_at(p, a, m, I), {rate(a), rate(m)}));
}

void check_equilibrium(Check& check, const Trial& t) {
  const auto& [alpha, beta, gamma, mu, d, dA, sigma1, sigma2, c, h] = t.p;
  const Expr &a = t.a, &m = t.m;
  const Expr r = alpha * m / (gamma + mu + (d - dA) * a);  // where ṙ of (2.12) vanishes
  const Domain& domain = t.any_noise;

  check.formula("eq-2.14", domain,
                equal((mu + gamma) * (1 - a), a * (beta - d + dA) * (1 - a) + gamma * m));
  check.formula("eq-2.15", domain, equal(beta * a * (1 - a), m * (alpha + mu + (d - dA) * a)));
  check.formula("eq-2.16", domain, equal(1, a + m + r));
  check.formula(
      "eq-2.18", domain,
      equal(mu + gamma - a * (beta - d + dA), beta * gamma * a / (alpha + mu + (d - dA) * a)));
  const Quadratic at_rest = quadratic(t.p);
  check.formula("eq-2.19", domain, equal(at_rest.Q * square(a) + at_rest.B * a - at_rest.C, 0));
  const Equilibrium rest = equilibrium(t.p, a);
  check.formula("eq-2.20", domain, equal({rest.m, rest.r}, {m, r}));

  const Inputs free = parameters(check);
  const auto [Q, B, C] = quadratic(free);
  check.formula("eq-2.17", any_rates(free).where(mortality_is_moderate(free)),
                Q >= 0 && iff(transmission_is_strong(free), C < Q + B));
  check.formula("eq-2.19.signs", any_rates(free).where(free.d >= free.beta + free.dA),
                Q <= 0 && B < 0);
}

void check_linearisation(Check& check, const Trial& t) {
  const auto& [alpha, beta, gamma, mu, d, dA, sigma1, sigma2, c, h] = t.p;
  const Expr &a = t.a, &m = t.m, &a11 = t.k.a11, &a21 = t.k.a21, &a22 = t.k.a22;
  const Expr x1 = symbol("x1"), x2 = symbol("x2"), I = symbol("I");  // I is I(x₁t)
  const Domain domain = social_epidemic::vary_deviations(t.any_noise, {x1, x2, I});

  // (3.1) in the variables (3.2). Its noise is the same in every form below.
  const auto centred = drift_at(t.p, a + x1, m + x2, a + I);
  const auto g = noise(t.p, a + x1, m + x2, a, m);
  const Condition same_noise = equal({sigma1 * x1, sigma2 * x2}, {g[0], g[1]});

  check.formula("eq-3.3", domain,
                same_noise && equal({mu + gamma - gamma * (m + x2) + beta * (a + x1) * (a + I) -
                                         (a + x1) * (beta + mu + gamma - (d - dA) * (1 - a - x1)),
                                     beta * (a + x1) - beta * (a + x1) * (a + I) -
                                         (m + x2) * (alpha + mu + (d - dA) * (a + x1))},
                                    centred));
  check.formula(
      "eq-3.4", domain,
      equal({mu * (1 - a) + gamma * (1 - a - m) - a * (1 - a) * (beta - d + dA) - mu * x1 +
                 gamma * (-x1 - x2) + x1 * (1 - 2 * a) * (d - dA) - beta * x1 * (1 - a) +
                 beta * a * I - square(x1) * (d - dA) + beta * x1 * I,
             beta * a * (1 - a) - m * (alpha + mu + (d - dA) * a) + beta * x1 * (1 - a) -
                 m * x1 * (d - dA) - beta * a * I - x2 * (alpha + mu + (d - dA) * a) -
                 beta * x1 * I - x2 * x1 * (d - dA)},
            centred));
  check.formula(
      "eq-3.5", domain,
      equal({-a11 * x1 - gamma * x2 + beta * a * I + beta * x1 * I - (d - dA) * square(x1),
             a21 * x1 - a22 * x2 - beta * a * I - beta * x1 * I - x1 * x2 * (d - dA)},
            centred));
  check.formula("eq-3.6", t.any_noise,
                equal({a11, a21, a22}, {-t.model.a(1, 1), t.model.a(2, 1), -t.model.a(2, 2)}));
  check.formula("eq-3.6.positive", t.any_noise, a11 > 0 && a21 > 0 && a22 > 0);
  check.formula("eq-3.7", domain,
                equal({-a11 * x1 - gamma * x2 + beta * a * I, a21 * x1 - a22 * x2 - beta * a * I},
                      t.model.drift({x1, x2}, I)) &&
                    equal({sigma1 * x1, sigma2 * x2}, t.model.noise({x1, x2})));
}

}  // namespace reprove::alcohol2012
