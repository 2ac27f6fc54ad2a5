#include "obesity2014/closed_forms.hpp"

namespace reprove::obesity2014 {
namespace {

// ρ/k, which has a limit at ρ = 0.
Expr rho_over_k(const Inputs& p) {
  return select(equal(p.rho, 0), p.mu + p.gamma + p.epsilon, p.rho / k_of(p));
}

Expr lesser_root(const Inputs& p) {
  const Quadratic q = quadratic(p);
  // As β → 0 the numerator of (1.10) cancels; there the same root is 2C/(B + D).
  const Condition cancels = 4 * q.A * q.C < 1e-4_x * square(q.B);
  return select(equal(q.A, 0), root_without_transmission(p),
                select(cancels, 2 * q.C / (q.B + q.D), q.N1));
}

ClosedForms from_coefficients(const Inputs& p, ClosedForms k) {
  k.c = p.c;
  k.noise_bound = k.det / abs(k.trace);
  // (3.5)
  k.delta1 = named("delta1", social_epidemic::delta(p.sigma1));
  k.delta2 = named("delta2", social_epidemic::delta(p.sigma2));
  k.hat11 = named("a11_hat", k.a11 + k.delta1);
  k.hat22 = named("a22_hat", k.a22 + k.delta2);
  // (3.11). Where it divides by zero, the last equation of (3.10) gives the entry.
  k.Z = named("Z", k.trace * k.hat11 * k.hat22 - k.a12 * k.a21 * (k.hat11 + k.hat22));
  k.p12 = named("p12", (k.a21 * k.hat11 + p.c * k.a12 * k.hat22) / (2 * k.Z));
  const Expr p11 = -(p.c + 2 * k.a21 * k.p12) / (2 * k.hat11);
  const Expr p22 = -(1 + 2 * k.a12 * k.p12) / (2 * k.hat22);
  k.p11 = named("p11", select(equal(k.hat11, 0), -(k.p12 * k.trace + p22 * k.a21) / k.a12, p11));
  k.p22 = named("p22", select(equal(k.hat22, 0), -(k.p12 * k.trace + p11 * k.a12) / k.a21, p22));
  // (3.12)
  k.A1 = named("A1", k.det + square(k.a11));
  k.A2 = named("A2", k.det + square(k.a22));
  // (3.31), (3.33)
  k.B0 = named("B0", ((k.trace + k.a12) * k.hat22 - k.a12 * k.a21) / (2 * k.Z));
  k.B1 = named("B1", (k.a21 + k.hat11) * k.a21 / (2 * k.Z));
  k.D0 = named("D0", (k.a12 + k.hat22) * k.a12 / (2 * k.Z));
  k.D1 = named("D1", ((k.trace + k.a21) * k.hat11 - k.a12 * k.a21) / (2 * k.Z));
  return k;
}

}  // namespace

Inputs without_transmission(Inputs p) {
  p.beta = 0;
  return p;
}

Inputs with_normal_weight_inflow(Inputs p) {
  p.N0 = 1;
  p.S0 = 0;
  return p;
}

Inputs with_deltas(Inputs p, const Expr& delta1, const Expr& delta2) {
  p.sigma1 = sqrt(2 * delta1);
  p.sigma2 = sqrt(2 * delta2);
  return p;
}

Expr k_of(const Inputs& p) { return named("k", p.rho / (p.mu + p.gamma + p.rho + p.epsilon)); }

Quadratic quadratic(const Inputs& p) {
  const Expr k = k_of(p);
  Quadratic q;
  q.A = p.beta * (1 - k);
  q.B = p.mu + k * p.epsilon + p.beta * (1 - k);
  q.C = p.mu * (p.N0 + k * p.S0) + k * p.epsilon;
  // B² − 4AC of (1.9), as a sum that rounding cannot make negative.
  q.D =
      named("D", sqrt(square(p.mu + k * p.epsilon - q.A) + 4 * q.A * p.mu * (1 - p.N0 - k * p.S0)));
  q.N1 = named("N1", (q.B - q.D) / (2 * q.A));
  q.N2 = named("N2", (q.B + q.D) / (2 * q.A));
  return q;
}

Expr root_without_transmission(const Inputs& p) {
  const Expr k = k_of(p);
  return (p.mu * (p.N0 + k * p.S0) + k * p.epsilon) / (p.mu + k * p.epsilon);
}

Expr where_isolated(const Inputs& p, const Expr& value) {
  return provided(p.mu + p.rho * p.epsilon + p.beta * (p.gamma + p.epsilon) > 0, value,
                  "there is no isolated equilibrium at these rates");
}

Equilibrium equilibrium(const Inputs& p) {
  const Expr N = named("N_star", where_isolated(p, lesser_root(p)));
  // The second line of (1.6): unlike the first, it has a limit at ρ = 0.
  const Expr S =
      named("S_star", (p.mu * p.S0 + p.beta * N * (1 - N) + p.epsilon * (1 - N)) / rho_over_k(p));
  return {.N = N, .S = S, .O = 1 - N - S};
}

Expr epidemic_threshold(const Inputs& p) { return (p.mu + k_of(p) * p.epsilon) / (1 - k_of(p)); }

Expr sign_threshold(const Inputs& p) { return (p.mu + p.epsilon) / (1 - k_of(p)); }

ClosedForms closed_forms(const Inputs& p, const Expr& N) {
  const Expr k = k_of(p);
  ClosedForms forms;
  forms.b = p.beta * N;
  // (2.3)
  forms.a11 = named("a11", -p.mu - p.beta * (1 - N));
  forms.a12 = named("a12", p.rho);
  forms.a21 = named("a21", -p.epsilon + p.beta * (1 - N));
  forms.a22 = named("a22", -rho_over_k(p));
  // Remark 3.1
  forms.trace = named("Tr", -(p.mu + rho_over_k(p) + p.beta * (1 - N)));
  forms.det = named("det", rho_over_k(p) * (p.mu + k * p.epsilon + p.beta * (1 - k) * (1 - N)));
  return from_coefficients(p, forms);
}

ClosedForms closed_forms(const Inputs& p) { return closed_forms(p, equilibrium(p).N); }

ClosedForms closed_forms(const Inputs& p, const Matrix& a, const Expr& b) {
  ClosedForms k;
  k.b = b;
  k.a11 = a(0, 0);
  k.a12 = a(0, 1);
  k.a21 = a(1, 0);
  k.a22 = a(1, 1);
  // (3.4)
  k.trace = named("Tr", k.a11 + k.a22);
  k.det = named("det", k.a11 * k.a22 - k.a12 * k.a21);
  return from_coefficients(p, k);
}

Expr f(const ClosedForms& k) {
  return square(k.b * k.D0) * square(k.c + k.D1 / k.D0) +
         2 * k.b * abs(k.B0) * abs(k.c + k.B1 / k.B0) - k.c;
}

Condition lemma_3_1_applies(const ClosedForms& k) {
  return k.a21 <= 0 && k.hat11 < 0 && k.hat22 < 0;
}

Condition lemma_3_2_applies(const ClosedForms& k) {
  return k.a21 > 0 && k.delta1 < k.noise_bound && k.delta2 < k.noise_bound;
}

Condition noise_is_small(const ClosedForms& k) {
  return lemma_3_1_applies(k) || lemma_3_2_applies(k);
}

}  // namespace reprove::obesity2014
