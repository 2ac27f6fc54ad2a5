#include "obesity2014/trial.hpp"

#include "social_epidemic/trials.hpp"

namespace reprove::obesity2014 {
namespace {

Domain rates_but_beta(const Inputs& p) {
  using End = Domain::Range::End;
  return social_epidemic::vary_positive({}, {p.mu, p.gamma, p.epsilon, p.rho})
      .with({.variable = p.N0, .lo = 0, .hi = 1, .lower = End::included})
      .with({.variable = p.S0, .lo = 0, .hi = 1 - p.N0, .lower = End::included});
}

LinearTrial with_noise(const Domain& rates, const Inputs& p, const ClosedForms& k,
                       const SecondRoute& model) {
  const Domain domain =
      social_epidemic::vary_non_negative(rates, {p.sigma1, p.sigma2}).vary_above(p.c, 0);
  return {p,
          k,
          model,
          domain,
          domain.where(lemma_3_1_applies(k)),
          domain.where(lemma_3_2_applies(k)),
          domain.where(noise_is_small(k))};
}

}  // namespace

Domain any_rates(const Inputs& p) { return rates_but_beta(p).vary_above(p.beta, 0); }

LinearTrial linear_trial(Check& check) {
  const Inputs p = parameters(check);
  const Matrix a{{symbol("a11"), symbol("a12")}, {symbol("a21"), symbol("a22")}};
  const ClosedForms k = closed_forms(p, a, symbol("beta_N_star"));
  const Domain coefficients = social_epidemic::vary_positive({}, {k.a12, k.b})
                                  .vary_below(k.a11, 0)
                                  .vary_below(k.a22, 0)
                                  .vary_freely(k.a21)
                                  .where(k.det > 0);
  const LinearSystem system =
      social_epidemic::linear_part(a, k.b, p.sigma1, p.sigma2, Kernel::discrete(p.h));
  LinearTrial t = with_noise(coefficients, p, k, {system, p.c});
  t.any_noise = t.any_noise.where(!equal(k.Z, 0));
  return t;
}

Trial trial(Check& check) {
  Inputs p = parameters(check);
  const Expr N = symbol("N_star");
  const auto [S, beta] = social_epidemic::place_equilibrium(model(p, {0, 0}), p.beta, N);
  p.beta = named("beta", beta);
  // The upper end is where β = 0.
  const Domain rates = rates_but_beta(p).vary(N, 0, root_without_transmission(p));
  return {with_noise(rates, p, closed_forms(p, N), from_model(p, {N, S})), N, S};
}

Domain bounded_small_noise(const Trial& t) {
  const Inputs& p = t.p;
  const Expr largest_N = root_without_transmission(p);
  const auto largest_sigma = [&](const Expr& a_ii) {
    return social_epidemic::sigma_above(select(t.k.a21 > 0, t.k.noise_bound, -a_ii));
  };
  return social_epidemic::vary_rates(t.small_noise, {p.mu, p.gamma, p.epsilon, p.rho}, 0.001_x)
      .vary(p.N0, 0, 1)
      .vary(p.S0, 0, 1 - p.N0)
      .vary(t.N, largest_N / 20, largest_N)
      .vary(p.sigma1, 0, largest_sigma(t.k.a11))
      .vary(p.sigma2, 0, largest_sigma(t.k.a22))
      .vary_log(p.c, 0.01_x, 1000)
      .where(p.beta > 0);
}

Domain where_f_is_defined(const LinearTrial& t) {
  return t.small_noise.where(!equal(t.k.B0, 0) && !equal(t.k.D0, 0));
}

}  // namespace reprove::obesity2014
