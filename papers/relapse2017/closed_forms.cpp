#include "relapse2017/closed_forms.hpp"

namespace reprove::relapse2017 {

Expr R0(const Parameters& p) { return named("R0", p.beta * p.N / (p.gamma + p.mu)); }

Expr beta_for(const Parameters& p, const Expr& R0) { return R0 * (p.gamma + p.mu) / p.N; }

Quadratic quadratic(const Parameters& p) {
  const auto& [N, mu, beta, epsilon, sigma, gamma] = p;
  const Expr a = named("a", sigma * square(beta));
  // σ is multiplied into the bracket of (8), so that σ = 0 divides nothing.
  const Expr b = named("b", beta * (gamma + mu) * (sigma * mu / (gamma + mu) + 1 - sigma * R0(p)));
  const Expr c = named("c", mu * (gamma + mu) * (1 - R0(p)));
  return {a, b, c, named("delta", square(b) - 4 * a * c)};
}

Expr R_star(const Parameters& p, const Expr& I_star) {
  return p.gamma * I_star / (p.sigma * p.beta * I_star + p.mu);
}

Expr I_star(const Parameters& p, int sign) {
  const auto [a, b, c, delta] = quadratic(p);
  return (-b + sign * sqrt(delta)) / (2 * a);
}

Expr endemic_I_star(const Parameters& p, int sign) {
  const auto [a, b, c, delta] = quadratic(p);
  if (sign < 0) {
    return provided(c > 0 && b < 0 && delta > 0, I_star(p, sign), no_second);
  }
  return provided(c < 0 || (b < 0 && delta >= 0), select(a > 0, I_star(p, sign), -c / b),
                  no_endemic);
}

Expr endemic_trace(const Parameters& p, const Expr& I_star) {
  return -(p.beta * (p.sigma + 1) * I_star + p.mu);
}

Expr endemic_det(const Parameters& p, const Expr& I_star) {
  const Quadratic q = quadratic(p);
  return q.a * square(I_star) - q.c;
}

Expr R0_star(const Parameters& p) {
  const auto& [N, mu, beta, epsilon, sigma, gamma] = p;
  return named("R0star", ((sigma - 1) * mu + gamma + 2 * sqrt((sigma - 1) * mu * gamma)) /
                             (sigma * (gamma + mu)));
}

Expr I0_star(const Parameters& p) {
  const Expr I = (sqrt(p.gamma * p.mu * (p.sigma - 1)) - p.mu) / (p.sigma * p.beta);
  return named("I0star", provided(p.beta > 0, I, no_fold));
}

Lyapunov lyapunov_function(const Parameters& p, const Pair& rest) {
  const States x;
  const Expr W_i = log(x.I / rest[0]) + rest[0] / x.I - 1;
  const Expr W_r = x.R - rest[1] - rest[1] * log(x.R / rest[1]);
  return {W_i, W_r, p.mu * W_i + p.beta * (p.sigma - 1) * W_r};
}

Expr G1_numerator(const Parameters& p, const Expr& I) {
  return p.beta * square(I) - (p.beta * p.N - p.epsilon - p.mu - p.gamma) * I - p.epsilon * p.N;
}

Expr G1_denominator(const Parameters& p, const Expr& I) {
  return p.beta * (p.sigma - 1) * I + p.epsilon * (p.sigma - 1);
}

Expr G2(const Parameters& p, const Expr& I) {
  return p.gamma * I / (p.sigma * p.beta * I + p.sigma * p.epsilon + p.mu);
}

}  // namespace reprove::relapse2017
