#include "relapse2017/model.hpp"

namespace reprove::relapse2017 {
namespace {

// Both equations are linear in R, so this cubic in I is their resultant: İ where Ṙ = 0, times the
// positive −∂Ṙ/∂R.
Expr resultant(const Parameters& p) {
  const States x;
  const Pair at_zero = drift_at(p, {x.I, 0});
  const Matrix slopes = jacobian_at(p, {x.I, 0});
  return slopes(0, 1) * at_zero[1] - slopes(1, 1) * at_zero[0];
}

// c₀ + c₁I + c₂I² + c₃I³, here with c₀ ≥ 0 and c₃ ≤ 0.
struct Cubic {
  explicit Cubic(Expr f) {
    const States x;
    for (int k = 0; k <= 3; ++k) {
      c.push_back(substitute(f, {x.I}, {0}));
      f = derivative(f, x.I) / (k + 1);
    }
  }
  Expr operator()(const Expr& I) const { return c[0] + I * (c[1] + I * (c[2] + I * c[3])); }

  std::vector<Expr> c;
};

Expr root_from(const Cubic& cubic, const Expr& start) {
  const States x;
  const Expr root = solve({cubic(x.I)}, {x.I}, {start})[0];
  return provided(root > 0, root, no_endemic);
}

}  // namespace

Parameters parameters(Check& check) {
  return {check.input("N"),       check.input("mu"),    check.input("beta"),
          check.input("epsilon"), check.input("sigma"), check.input("gamma")};
}

Parameters social_only(Parameters p) {
  p.epsilon = 0;
  return p;
}

Model full_model(const Parameters& p) {
  const auto [S, I, R] = States();
  const Expr force = p.beta * I + p.epsilon;
  return {
      {S, I, R},
      {p.mu * p.N - p.mu * S - force * S, force * S + p.sigma * force * R - (p.gamma + p.mu) * I,
       p.gamma * I - p.sigma * force * R - p.mu * R},
      {}};
}

Model model(const Parameters& p) {
  const States x;
  const std::vector<Expr> drift = full_model(p).drift;
  const Expr S = p.N - x.I - x.R;
  return {{x.I, x.R}, {substitute(drift[1], {x.S}, {S}), substitute(drift[2], {x.S}, {S})}, {}};
}

Pair drift_at(const Parameters& p, const Pair& point) {
  const Model m = model(p);
  return {substitute(m.drift[0], m.states, point), substitute(m.drift[1], m.states, point)};
}

Matrix jacobian_at(const Parameters& p, const Pair& point) {
  return linearise(model(p), point).drift;
}

Condition is_feasible(const Parameters& p, const Pair& point) {
  return point[0] >= 0 && point[1] >= 0 && point[0] + point[1] <= p.N;
}

Expr reproduction_number(const Parameters& p) {
  Parameters no_contagion = social_only(p);
  no_contagion.beta = 0;
  const Expr removal = -jacobian_at(no_contagion, {0, 0})(0, 0);
  return (jacobian_at(social_only(p), {0, 0})(0, 0) + removal) / removal;
}

// R₀ is proportional to β and to N.
Parameters with_beta_for(Parameters p, const Expr& R0) {
  p.beta = 1;
  p.beta = named("beta", R0 / reproduction_number(p));
  return p;
}

Parameters with_size_for(Parameters p, const Expr& R0) {
  p.N = 1;
  p.N = named("N", R0 / reproduction_number(p));
  return p;
}

Pair on_R_nullcline(const Parameters& p, const Expr& I) {
  return {I, -drift_at(p, {I, 0})[1] / jacobian_at(p, {I, 0})(1, 1)};
}

Endemic endemic_equilibria(const Parameters& p) {
  const Cubic f(resultant(p));
  const std::vector<Expr>& c = f.c;
  // Unless c₂ > 0 it is concave for I > 0. Otherwise it may have a dip and then a hump.
  const Expr spread = square(c[2]) - 3 * c[3] * c[1];
  const Condition has_hump = c[2] > 0 && spread > 0;
  const Expr dip = (-c[2] + sqrt(spread)) / (3 * c[3]);
  const Expr hump = (-c[2] - sqrt(spread)) / (3 * c[3]);

  const Condition starts_positive = c[0] > 0 || c[1] > 0;
  const Condition has_upper = starts_positive || (has_hump && f(hump) >= 0);
  const Condition has_saddle = c[1] < 0 && has_hump && f(dip) < 0 && f(hump) > 0;
  const Expr start = select(has_hump && f(hump) < 0, 0, p.N);
  return {select(has_saddle, select(c[0] > 0, 3, 2), select(has_upper, 1, 0)),
          on_R_nullcline(p, provided(has_upper, root_from(f, start), no_endemic)),
          on_R_nullcline(p, provided(has_saddle, root_from(f, (dip + hump) / 2), no_second))};
}

Fold fold(const Parameters& p) {
  const States x;
  Parameters unit = social_only(p);  // its states are β times the true ones
  unit.beta = 1;
  unit.N = 0;
  // İ/I = 0 gives N as a function of I along the equilibria, and the fold is its minimum. As İ is a
  // quadratic without a constant term, İ/I is its slope at I/2.
  const Pair point = on_R_nullcline(unit, x.I);
  const Expr size = -jacobian_at(unit, {x.I / 2, point[1]})(0, 0);
  const Expr denominator = jacobian_at(unit, point)(1, 1);
  const Expr root = solve({derivative(size, x.I) * square(denominator)}, {x.I}, {p.mu})[0];
  // The other root lies beyond the pole of the nullcline.
  const Condition is_on_this_side = substitute(denominator, {x.I}, {root}) < 0;
  const Expr I = where_folded(p, provided(is_on_this_side, root, "the fold is not found"));
  unit.N = substitute(size, {x.I}, {I});
  return {reproduction_number(unit),
          on_R_nullcline(social_only(p), provided(p.beta > 0, I / p.beta, no_fold))};
}

Expr where_folded(const Parameters& p, const Expr& value) {
  return provided(p.sigma > 1 && p.gamma > 0, value,
                  "the equilibria have no fold unless σ > 1 and γ > 0");
}

}  // namespace reprove::relapse2017
