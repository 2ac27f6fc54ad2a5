#include "relapse2017/domains.hpp"

namespace reprove::relapse2017 {
namespace {

Domain per_capita_rates(const Parameters& p) {
  return Domain()
      .vary_log(p.mu, 0.001_x, 1)
      .vary_log(p.gamma, 0.001_x, 1)
      .vary_log(p.sigma, 1.001_x, 30);
}

Domain with_beta(const Domain& domain, const Parameters& p) {
  return domain.vary_log(p.beta, 1e-9_x, 1e-3_x);
}

}  // namespace

Domain rates(const Parameters& p) { return per_capita_rates(p).vary_log(p.N, 100, 10'000'000); }

Domain social_inputs(const Parameters& p) { return with_beta(rates(p), p); }

Domain all_inputs(const Parameters& p) { return social_inputs(p).vary_log(p.epsilon, 1e-7_x, 1); }

Domain with_state(const Domain& domain, const Parameters& p) {
  const States x;
  const Expr gap = p.N / 1'000'000;
  return domain.vary(x.I, gap, p.N - 3 * gap).vary(x.R, gap, p.N - x.I - gap);
}

Family by_R0(const Parameters& p) {
  const Expr R0 = symbol("R0");
  return {with_beta_for(p, R0), rates(p).vary(R0, 0.02_x, 3)};
}

AtRest at_rest(const Parameters& p) {
  const Expr I = symbol("Istar");
  Parameters q = social_only(p);
  q.N = 0;
  const Pair rest{I, named("Rstar", on_R_nullcline(q, I)[1])};
  q.N = named("N", -drift_at(q, rest)[0] / (q.beta * I));  // İ is βNI plus its value at N = 0
  return {q, with_beta(per_capita_rates(p), p).vary_log(I, 1, 10'000'000), rest};
}

}  // namespace reprove::relapse2017
