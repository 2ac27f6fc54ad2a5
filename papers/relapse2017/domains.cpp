#include "relapse2017/domains.hpp"

namespace reprove::relapse2017 {
namespace {

Domain per_capita_rates(const Parameters& p) {
  return Domain().vary_above(p.mu, 0).vary_above(p.gamma, 0).vary_above(p.sigma, 1);
}

Domain with_beta(const Domain& domain, const Parameters& p) { return domain.vary_above(p.beta, 0); }

}  // namespace

Domain rates(const Parameters& p) { return per_capita_rates(p).vary_above(p.N, 0); }

Domain social_inputs(const Parameters& p) { return with_beta(rates(p), p); }

Domain all_inputs(const Parameters& p) { return social_inputs(p).vary_above(p.epsilon, 0); }

Domain with_state(const Domain& domain, const Parameters& p) {
  const States x;
  return domain.vary(x.I, 0, p.N).vary(x.R, 0, p.N - x.I);
}

Family by_R0(const Parameters& p) {
  const Expr R0 = symbol("R0");
  return {with_beta_for(p, R0), rates(p).vary_above(R0, 0)};
}

AtRest at_rest(const Parameters& p) {
  const Expr I = symbol("Istar");
  Parameters q = social_only(p);
  q.N = 0;
  const Pair rest{I, named("Rstar", on_R_nullcline(q, I)[1])};
  q.N = named("N", -drift_at(q, rest)[0] / (q.beta * I));  // İ is βNI plus its value at N = 0
  return {q, with_beta(per_capita_rates(p), p).vary_above(I, 0), rest};
}

Domain away_from_rest(const AtRest& at) {
  const States x;
  return at.domain.vary_above(x.I, 0).vary_above(x.R, 0).where(!equal({x.I, x.R}, at.rest));
}

}  // namespace reprove::relapse2017
