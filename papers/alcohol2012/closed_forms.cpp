#include "alcohol2012/closed_forms.hpp"

namespace reprove::alcohol2012 {

Condition mortality_is_moderate(const Inputs& p) { return p.dA <= p.d && p.d < p.beta + p.dA; }

Condition transmission_is_strong(const Inputs& p) {
  return p.beta > p.d - p.dA + p.mu + p.alpha * p.gamma / (p.alpha + p.gamma + p.mu + p.d - p.dA);
}

Quadratic quadratic(const Inputs& p) {
  return {.Q = named("Q", (p.beta - p.d + p.dA) * (p.d - p.dA)),
          .B = named("B", (p.beta - p.d + p.dA) * (p.alpha + p.gamma + p.mu) - p.mu * (p.d - p.dA)),
          .C = named("C", (p.mu + p.alpha) * (p.mu + p.gamma))};
}

Equilibrium equilibrium(const Inputs& p, const Expr& a) {
  const Expr m = named("m_star", p.beta * a * (1 - a) / (p.alpha + p.mu + (p.d - p.dA) * a));
  return {.a = a, .m = m, .r = named("r_star", 1 - a - m)};
}

Equilibrium equilibrium(const Inputs& p) {
  // This form of the least positive root holds at Q = 0 too, that is, at d = d_A.
  const auto [Q, B, C] = quadratic(p);
  const Expr discriminant = square(B) + 4 * Q * C;
  const Expr divisor = B + sqrt(discriminant);
  const Expr a = 2 * C / divisor;
  // Lemma 2.1 is silent on d < d_A, where m* or r* can be negative although 0 < a* < 1.
  const Expr outflow = p.mu + (p.d - p.dA) * a;
  const Condition positive = discriminant >= 0 && 2 * C < divisor && p.beta > 0 &&
                             p.alpha + outflow > 0 && (p.gamma + outflow > 0 || equal(p.alpha, 0));
  return equilibrium(p, named("a_star", provided(positive, a, "there is no positive equilibrium")));
}

ClosedForms closed_forms(const Inputs& p, const Expr& a) {
  ClosedForms k;
  k.b = p.beta * a;
  // (3.6)
  k.a11 = named("a11", p.mu + p.gamma + (p.beta - p.d + p.dA) * (1 - a) + (p.d - p.dA) * a);
  k.a21 = named("a21", p.beta * (p.alpha + p.mu) * (1 - a) / (p.alpha + p.mu + (p.d - p.dA) * a));
  k.a22 = named("a22", p.alpha + p.mu + (p.d - p.dA) * a);
  return from_coefficients(p, k);
}

ClosedForms from_coefficients(const Inputs& p, ClosedForms k) {
  k.c = p.c;
  // (4.8)
  k.delta1 = named("delta1", social_epidemic::delta(p.sigma1));
  k.delta2 = named("delta2", social_epidemic::delta(p.sigma2));
  k.A11 = named("A11", k.a11 - k.delta1);
  k.A22 = named("A22", k.a22 - k.delta2);
  k.A12 = named("A12", k.a11 + k.a22);
  k.A = named("A", k.A11 * k.A12 * k.A22 + p.gamma * k.a21 * (k.A11 + k.A22));
  // (4.7). Where it divides by zero, the last equation of (4.6) gives the entry.
  k.p12 = named("p12", (k.a21 * k.A11 - p.c * p.gamma * k.A22) / (2 * k.A));
  const Expr p11 = (p.c + 2 * k.a21 * k.p12) / (2 * k.A11);
  const Expr p22 = (1 - 2 * p.gamma * k.p12) / (2 * k.A22);
  k.p11 = named("p11", select(equal(k.A11, 0), (p22 * k.a21 - k.p12 * k.A12) / p.gamma, p11));
  k.p22 = named("p22", select(equal(k.A22, 0), (p11 * p.gamma + k.p12 * k.A12) / k.a21, p22));
  // (4.21)
  k.B0 = named("B0", (k.A22 * (k.A12 + p.gamma) + p.gamma * k.a21) / (2 * k.A));
  k.B1 = named("B1", k.a21 * (k.a21 - k.A11) / (2 * k.A));
  k.D0 = named("D0", p.gamma * (k.A22 + p.gamma) / (2 * k.A));
  k.D1 = named("D1", (k.A11 * (k.A12 - k.a21) + p.gamma * k.a21) / (2 * k.A));
  return k;
}

ClosedForms closed_forms(const Inputs& p) { return closed_forms(p, equilibrium(p).a); }

Expr f(const ClosedForms& k) {
  return square(k.b) * square(k.D0 * k.c + k.D1) + 2 * k.b * abs(k.B0 * k.c + k.B1) - k.c;
}

Condition noise_is_small(const ClosedForms& k) { return k.A11 > 0 && k.A22 > 0; }

SecondRoute from_model(const Inputs& p, const std::vector<Expr>& rest) {
  return {linearise(model(p, rest), rest), p.c};
}

SecondRoute from_model(const Inputs& p) { return from_model(p, model_equilibrium(p)); }

Condition noise_is_small(const SecondRoute& model) {
  return model.delta(1) < -model.a(1, 1) && model.delta(2) < -model.a(2, 2);
}

}  // namespace reprove::alcohol2012
