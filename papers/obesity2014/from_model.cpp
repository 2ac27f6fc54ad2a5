#include "obesity2014/from_model.hpp"

#include "social_epidemic/trials.hpp"

namespace reprove::obesity2014 {
namespace {

// The root of a formula that is affine in the symbol x.
Expr affine_root(const Expr& f, const Expr& x) {
  return substitute(-f / derivative(f, x), {x}, {0});
}

// The model for N₀ = 1, with β as an unknown.
Inputs with_unknown_beta(const Inputs& p, const Expr& beta) {
  Inputs pure = with_normal_weight_inflow(p);
  pure.beta = beta;
  return pure;
}

}  // namespace

Equilibrium equilibrium_from_model(const Inputs& p) {
  const auto rest = model_equilibrium(p);
  const Expr N = where_isolated(p, rest[0]);
  const Expr S = where_isolated(p, rest[1]);
  return {.N = N, .S = S, .O = 1 - N - S};
}

SecondRoute from_model(const Inputs& p, const std::vector<Expr>& rest) {
  return {linearise(model(p, rest), rest), p.c};
}

SecondRoute from_model(const Inputs& p) {
  const Equilibrium rest = equilibrium_from_model(p);
  return from_model(p, {rest.N, rest.S});
}

Expr noise_bound(const SecondRoute& model) { return det(model.A()) / abs(trace(model.A())); }

Condition noise_is_small(const SecondRoute& model) {
  const Condition damped = model.delta(1) < -model.a(1, 1) && model.delta(2) < -model.a(2, 2);
  return (model.a(2, 1) <= 0 && damped) ||
         (model.a(2, 1) > 0 && max(model.delta(1), model.delta(2)) < noise_bound(model));
}

Expr epidemic_threshold_from_model(const Inputs& p) {
  const Expr beta = symbol("critical_beta");
  return affine_root(det(jacobian(from_model(with_unknown_beta(p, beta), {1, 0}).system())), beta);
}

Expr sign_threshold_from_model(const Inputs& p) {
  // For N₀ = 1 the eliminant has the factor 1 − N, and what is left is affine in N. So is a₂₁.
  const Expr beta = symbol("critical_beta");
  const Inputs pure = with_unknown_beta(p, beta);
  const auto other_factor = [&](const Expr& N) {
    return social_epidemic::eliminant(model(pure, {1, 0}), N) / (1 - N);
  };
  const Expr N = other_factor(0) / (other_factor(-1) - other_factor(0));
  // βN* does not depend on β, so a₂₁ is affine in β: two values give its root.
  const Expr a21 = from_model(pure, {N, 0}).a(2, 1);
  const Expr at_one = substitute(a21, {beta}, {1});
  const Expr at_two = substitute(a21, {beta}, {2});
  return 1 - at_one / (at_two - at_one);
}

Expr inflow_bound_from_model(const Inputs& p) {
  Inputs bounding = without_transmission(p);
  bounding.mu = p.mu + p.gamma + p.epsilon;
  bounding.gamma = 0;
  bounding.epsilon = 0;
  return equilibrium_from_model(bounding).N;
}

}  // namespace reprove::obesity2014
