// Sections 1 and 2: from the three classes to the linear part.
#include "obesity2014/formulas.hpp"
#include "social_epidemic/trials.hpp"

namespace reprove::obesity2014 {
namespace {

std::vector<Expr> drift_at(const Inputs& p, const Expr& N, const Expr& S, const Expr& N_delayed) {
  const auto f = drift(p, N, S, N_delayed);
  return {f[0], f[1]};
}

// Remark 1.1's solution of ẋ = a − bx. Its two integrals are taken as polynomials, which fixes a,
// b.
void check_variation_of_constants(Check& check) {
  const Expr t = symbol("t"), x0 = symbol("x0");
  const Expr u = symbol("u"), v = symbol("v"), w = symbol("w");
  const Expr integral_of_b = u * t + v * square(t);
  const Expr integral_of_a = w * t + u * t * square(t);
  const Expr b = derivative(integral_of_b, t);
  const Expr a = derivative(integral_of_a, t) / exp(integral_of_b);

  const Expr x = (x0 + integral_of_a) * exp(-integral_of_b);
  check.formula("eq-1.2.solution", social_epidemic::vary_non_negative({}, {t, x0, u, v, w}),
                equal(derivative(x, t), a - b * x) && equal(substitute(x, {t}, {0}), x0));
}

// The proofs of Lemmas 1.1 and 1.2.
void check_roots(Check& check) {
  const Inputs p = parameters(check);
  const Expr k = k_of(p);
  const Expr loss = p.mu + k * p.epsilon, gain = p.beta * (1 - k);
  const auto is_equilibrium = [](const Inputs& of, const Expr& N) {
    // Against a term of its own size, since a zero has no digits to agree in.
    const Expr scale = social_epidemic::eliminant(model(of, {0, 0}), 0);
    return equal(scale + social_epidemic::eliminant(model(of, {0, 0}), N), scale);
  };
  const Domain domain = any_rates(p).where(p.N0 + k * p.S0 < 1);

  const Quadratic q = quadratic(p);
  const Expr D = sqrt(square(loss + gain) - 4 * gain * (p.mu * (p.N0 + k * p.S0) + k * p.epsilon));
  const Expr below = sqrt(square(loss + gain) - 4 * gain * loss);
  check.formula("eq-1.9", domain, equal(D, q.D) && D > below && equal(below, abs(loss - gain)));
  check.formula("eq-1.10", domain,
                is_equilibrium(p, q.N1) && is_equilibrium(p, q.N2) && q.N1 < q.N2);
  check.formula("eq-1.10.strong", domain.where(loss < gain),
                q.N1 < loss / gain && loss / gain < 1 && q.N2 > 1);
  check.formula("eq-1.10.weak", domain.where(loss >= gain),
                q.N1 < 1 && q.N2 > loss / gain && loss / gain >= 1);

  const Expr N = root_without_transmission(p);
  check.formula("eq-1.10.beta0", domain,
                is_equilibrium(without_transmission(p), N) && 1 > N && N > p.N0 + k * p.S0);

  const Inputs pure = with_normal_weight_inflow(p);
  const Quadratic r = quadratic(pure);
  check.formula(
      "eq-1.10.pure-strong", any_rates(p).where(loss < gain),
      equal({gain - loss, loss / gain, 1}, {r.D, r.N1, r.N2}) && is_equilibrium(pure, loss / gain));
  check.formula(
      "eq-1.10.pure-weak", any_rates(p).where(loss > gain),
      equal({loss - gain, 1, loss / gain}, {r.D, r.N1, r.N2}) && is_equilibrium(pure, loss / gain));
  Inputs fold = pure;
  fold.beta = epidemic_threshold(p);
  const Quadratic tie = quadratic(fold);
  check.formula("eq-1.10.pure-tie", any_rates(p), equal({0, 1, 1}, {tie.D, tie.N1, tie.N2}));
}

}  // namespace

std::vector<Expr> three_class_drift(const Inputs& p, const Expr& N, const Expr& S, const Expr& O,
                                    const Expr& heavier) {
  const auto& [mu, gamma, epsilon, rho, beta, N0, S0, sigma1, sigma2, c, h] = p;
  const Expr O0 = 1 - N0 - S0;  // (1.3)
  return {mu * N0 - mu * N - beta * N * heavier + rho * S,
          mu * S0 + beta * N * heavier - (mu + gamma + rho) * S + epsilon * O,
          mu * O0 + gamma * S - (mu + epsilon) * O};
}

void check_reduction(Check& check) {
  const Inputs p = parameters(check);
  const Expr N = symbol("N"), S = symbol("S"), O = symbol("O"), N_delayed = symbol("N_delayed");
  const Domain domain = social_epidemic::vary_non_negative(
      {}, {p.mu, p.gamma, p.epsilon, p.rho, p.beta, p.N0, p.S0, N, S, O, N_delayed});

  check_variation_of_constants(check);
  const auto full = three_class_drift(p, N, S, O, 1 - N_delayed);
  check.formula("eq-1.3.total", domain,
                equal(-p.mu * (N + S + O - 1), full[0] + full[1] + full[2]));
  const auto on_simplex = three_class_drift(p, N, S, 1 - N - S, 1 - N_delayed);
  check.formula("eq-1.4", domain,
                equal(drift_at(p, N, S, N_delayed), {on_simplex[0], on_simplex[1]}));
}

void check_equilibrium(Check& check, const Trial& t) {
  const auto& [mu, gamma, epsilon, rho, beta, N0, S0, sigma1, sigma2, c, h] = t.p;
  const Expr &N = t.N, &S = t.S;
  const Expr k = k_of(t.p);
  const Domain& domain = t.any_noise;

  check.formula(
      "eq-1.5", domain,
      equal({mu * N0 - mu * N - beta * N * (1 - N) + rho * S,
             mu * S0 + beta * N * (1 - N) - (mu + gamma + rho) * S + epsilon * (1 - S - N)},
            {0, 0}));
  check.formula("eq-1.6", domain,
                equal({(mu * (N - N0) + beta * N * (1 - N)) / rho,
                       k / rho * (mu * S0 + beta * N * (1 - N) + epsilon * (1 - N))},
                      {S, S}));
  check.formula("eq-1.7", domain, k < 1 && equal(k, -t.model.a(1, 2) / t.model.a(2, 2)));
  const Quadratic q = quadratic(t.p);
  check.formula("eq-1.8", domain, equal(q.A * square(N) - q.B * N + q.C, 0));
  check_roots(check);
}

void check_linearisation(Check& check, const Trial& t) {
  const ClosedForms& k = t.k;
  const Expr &beta = t.p.beta, &sigma1 = t.p.sigma1, &sigma2 = t.p.sigma2, &N = t.N, &S = t.S;
  const Expr x1 = symbol("x1"), x2 = symbol("x2"), I = symbol("I");  // I is I(x₁t)
  const Domain domain = social_epidemic::vary_deviations(t.any_noise, {x1, x2, I});

  const auto g = noise(t.p, N + x1, S + x2, N, S);
  check.formula("eq-2.2", domain,
                equal({k.a11 * x1 + k.a12 * x2 + beta * N * I + beta * x1 * I,
                       k.a21 * x1 + k.a22 * x2 - beta * N * I - beta * x1 * I},
                      drift_at(t.p, N + x1, S + x2, N + I)) &&
                    equal({sigma1 * x1, sigma2 * x2}, {g[0], g[1]}));
  check.formula("eq-2.3", t.any_noise, equal(Matrix{{k.a11, k.a12}, {k.a21, k.a22}}, t.model.A()));
  check.formula(
      "eq-2.4", domain,
      equal({k.a11 * x1 + k.a12 * x2 + beta * N * I, k.a21 * x1 + k.a22 * x2 - beta * N * I},
            t.model.drift({x1, x2}, I)) &&
          equal({sigma1 * x1, sigma2 * x2}, t.model.noise({x1, x2})));
  check.formula("eq-3.2", t.any_noise,
                equal(Matrix{{beta * N}, {-beta * N}}, t.model.delayed_column()) &&
                    equal(diagonal({sigma1, sigma2}), t.model.system().noise));
  check.formula("eq-3.4.trace", t.any_noise, equal(k.trace, trace(t.model.A())) && k.trace < 0);
  check.formula("eq-3.4.det", t.any_noise, equal(k.det, det(t.model.A())) && k.det > 0);
}

}  // namespace reprove::obesity2014
