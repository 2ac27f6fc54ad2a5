#include "obesity2014/trial.hpp"

#include "social_epidemic/trials.hpp"

namespace reprove::obesity2014 {
namespace {

Domain rates_but_beta(const Inputs& p) {
  return social_epidemic::vary_rates({}, {p.mu, p.gamma, p.epsilon, p.rho}, 0.001_x)
      .vary(p.N0, 0, 1)
      .vary(p.S0, 0, 1 - p.N0);
}

}  // namespace

Domain any_rates(const Inputs& p) { return rates_but_beta(p).vary_log(p.beta, 1e-5_x, 0.01_x); }

Trial trial(Check& check) {
  Inputs p = parameters(check);
  const Expr N = symbol("N_star");
  const auto [S, beta] = social_epidemic::place_equilibrium(model(p, {0, 0}), p.beta, N);
  p.beta = named("beta", beta);

  const ClosedForms k = closed_forms(p, N);
  const Expr largest_N = root_without_transmission(p);
  const auto largest_sigma = [&](const Expr& a_ii) {
    return social_epidemic::sigma_above(select(k.a21 > 0, k.noise_bound, -a_ii));
  };
  const Domain domain = rates_but_beta(p)
                            .vary(N, largest_N / 20, largest_N)
                            .vary(p.sigma1, 0, largest_sigma(k.a11))
                            .vary(p.sigma2, 0, largest_sigma(k.a22))
                            .vary_log(p.c, 0.01_x, 1000)
                            .where(p.beta > 0);
  return {p,
          N,
          S,
          k,
          from_model(p, {N, S}),
          domain,
          domain.where(lemma_3_1_applies(k)),
          domain.where(lemma_3_2_applies(k)),
          domain.where(noise_is_small(k))};
}

}  // namespace reprove::obesity2014
