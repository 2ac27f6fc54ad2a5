#include "alcohol2012/trial.hpp"

#include "social_epidemic/trials.hpp"

namespace reprove::alcohol2012 {
namespace {

using social_epidemic::vary_positive;

Domain rates_but_beta(const Inputs& p) {
  return vary_positive({}, {p.alpha, p.gamma, p.mu, p.dA}).vary_from(p.d, p.dA);
}

Domain with_noise(const Domain& domain, const Inputs& p) {
  return social_epidemic::vary_non_negative(domain, {p.sigma1, p.sigma2}).vary_above(p.c, 0);
}

}  // namespace

Domain any_rates(const Inputs& p) { return rates_but_beta(p).vary_above(p.beta, 0); }

LinearTrial linear_trial(Check& check) {
  const Inputs p = parameters(check);
  ClosedForms k;
  k.b = symbol("beta_a_star");
  k.a11 = symbol("a11");
  k.a21 = symbol("a21");
  k.a22 = symbol("a22");
  k = from_coefficients(p, k);
  const LinearSystem system = social_epidemic::linear_part(
      {{-k.a11, -p.gamma}, {k.a21, -k.a22}}, k.b, p.sigma1, p.sigma2, Kernel::discrete(p.h));
  const Domain domain = with_noise(vary_positive({}, {p.gamma, k.a11, k.a21, k.a22, k.b}), p);
  return {p, k, {system, p.c}, domain.where(!equal(k.A, 0)), domain.where(noise_is_small(k))};
}

Trial trial(Check& check) {
  Inputs p = parameters(check);
  const Expr a = symbol("a_star");
  const auto [m, beta] = social_epidemic::place_equilibrium(model(p, {0, 0}), p.beta, a);
  p.beta = named("beta", beta);

  const ClosedForms k = closed_forms(p, a);
  const Domain domain = with_noise(rates_but_beta(p).vary(a, 0, 1), p);
  return {{p, k, from_model(p, {a, m}), domain, domain.where(noise_is_small(k))}, a, m};
}

Domain bounded_small_noise(const Trial& t) {
  const Inputs& p = t.p;
  return social_epidemic::vary_rates(t.small_noise, {p.alpha, p.gamma, p.mu, p.dA}, 0.1_x)
      .vary(p.d, p.dA, 2 * p.dA)
      .vary(t.a, 0.02_x, 0.99_x)
      .vary(p.sigma1, 0, social_epidemic::sigma_above(t.k.a11))
      .vary(p.sigma2, 0, social_epidemic::sigma_above(t.k.a22))
      .vary_log(p.c, 0.01_x, 1000);
}

}  // namespace reprove::alcohol2012
