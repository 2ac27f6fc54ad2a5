#include "relapse2017/dynamics.hpp"

namespace reprove::relapse2017 {

Expr divergence(const Parameters& p, const Expr& weight) {
  const Model m = model(p);
  return trace(jacobian({weight * m.drift[0], weight * m.drift[1]}, m.states));
}

Expr time_derivative(const Parameters& p, const Expr& function) {
  const Model m = model(p);
  return derivative(function, m.states[0]) * m.drift[0] +
         derivative(function, m.states[1]) * m.drift[1];
}

Condition points_inwards(const Parameters& p) {
  const States x;
  const Pair on_diagonal = drift_at(p, {x.I, p.N - x.I});
  return drift_at(p, {0, x.R})[0] >= 0 && drift_at(p, {x.I, 0})[1] >= 0 &&
         on_diagonal[0] + on_diagonal[1] < 0;
}

Condition settles(const Parameters& p) {
  return points_inwards(p) && divergence(p, 1 / States().I) < 0;
}

Condition is_attractor(const Parameters& p, const Pair& equilibrium) {
  return is_hurwitz(jacobian_at(p, equilibrium));
}

Condition is_saddle(const Parameters& p, const Pair& equilibrium) {
  return det(jacobian_at(p, equilibrium)) < 0;
}

Condition has_one_stable_endemic(const Parameters& p) {
  const Endemic endemic = endemic_equilibria(p);
  return equal(endemic.count, 1) && is_feasible(p, endemic.upper) && is_attractor(p, endemic.upper);
}

Condition bifurcates_backwards(const Parameters& p) {
  const States x;
  const Parameters q = with_beta_for(social_only(p), 1);
  // On Ṙ = 0, İ then has a double zero at I = 0. It must be positive beside it, as it is not at N.
  const Expr rate = drift_at(q, on_R_nullcline(q, x.I))[0];
  return substitute(derivative(derivative(rate, x.I), x.I), {x.I}, {0}) > 0;
}

}  // namespace reprove::relapse2017
