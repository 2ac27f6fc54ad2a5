#include "alcohol2012/trial.hpp"

#include "social_epidemic/trials.hpp"

namespace reprove::alcohol2012 {
namespace {

Domain rates_but_beta(const Inputs& p) {
  return social_epidemic::vary_rates({}, {p.alpha, p.gamma, p.mu, p.dA}, 0.1_x)
      .vary(p.d, p.dA, 2 * p.dA);
}

}  // namespace

Domain any_rates(const Inputs& p) { return rates_but_beta(p).vary_log(p.beta, 0.001_x, 1); }

Trial trial(Check& check) {
  Inputs p = parameters(check);
  const Expr a = symbol("a_star");
  const auto [m, beta] = social_epidemic::place_equilibrium(model(p, {0, 0}), p.beta, a);
  p.beta = named("beta", beta);

  const ClosedForms k = closed_forms(p, a);
  const Domain domain = rates_but_beta(p)
                            .vary(a, 0.02_x, 0.99_x)
                            .vary(p.sigma1, 0, social_epidemic::sigma_above(k.a11))
                            .vary(p.sigma2, 0, social_epidemic::sigma_above(k.a22))
                            .vary_log(p.c, 0.01_x, 1000);
  return {p, a, m, k, from_model(p, {a, m}), domain, domain.where(noise_is_small(k))};
}

}  // namespace reprove::alcohol2012
