// Theorem 3.1 and its corollaries.
#include "obesity2014/formulas.hpp"
#include "social_epidemic/proof.hpp"

namespace reprove::obesity2014 {
namespace {

// (3.30)–(3.33).
void check_differences(Check& check, const LinearTrial& t) {
  const ClosedForms& k = t.k;
  const Expr &c = k.c, &a12 = k.a12, &a21 = k.a21, &h11 = k.hat11, &h22 = k.hat22, &Z = k.Z;
  const Expr p12 = t.model.p(1, 2);
  const Expr first = p12 - t.model.p(1, 1), second = p12 - t.model.p(2, 2);
  const Expr top = a21 * h11 + c * a12 * h22;
  const Domain& domain = t.any_noise;

  check.formula(
      "eq-3.30", domain.where(!equal(h11, 0)),
      equal({p12 + (c + 2 * a21 * p12) / (2 * h11), (1 + a21 / h11) * top / (2 * Z) + c / (2 * h11),
             ((a21 + h11) * a12 * h22 + Z) / (2 * Z * h11) * c + (a21 + h11) * a21 / (2 * Z)},
            {first, first, first}));
  check.formula("eq-3.31", domain, equal(k.B0 * c + k.B1, first));
  check.formula(
      "eq-3.32", domain.where(!equal(h22, 0)),
      equal({p12 + (1 + 2 * a12 * p12) / (2 * h22), (1 + a12 / h22) * top / (2 * Z) + 1 / (2 * h22),
             (a12 + h22) * a12 * c / (2 * Z) + ((a12 + h22) * a21 * h11 + Z) / (2 * Z * h22)},
            {second, second, second}));
  check.formula("eq-3.33", domain, equal(k.D0 * c + k.D1, second));
}

}  // namespace

void check_functional(Check& check, const LinearTrial& t) {
  const ClosedForms& k = t.k;
  const social_epidemic::Proof proof(k, t.model);
  const Domain domain = proof.trials(t.small_noise);
  const Expr &y1 = proof.state()[0], &y2 = proof.state()[1], &I = proof.past();

  check.formula("eq-3.25", t.small_noise, equal(delay_cost(k), t.model.delay_cost()));
  check.formula(
      "eq-3.25.LV1", domain,
      proof.generator_of_V1({k.a11 * y1 + k.a12 * y2 + k.b * I, k.a21 * y1 + k.a22 * y2 - k.b * I},
                            {t.p.sigma1 * y1, t.p.sigma2 * y2}));

  const social_epidemic::Estimates estimates;
  const Domain anywhere = estimates.trials();
  check.formula("eq-3.25.cross-terms", anywhere, estimates.cross_term_bounds());
  check.formula("eq-3.26", anywhere, estimates.bound_on_LV1());
  check.formula("eq-3.27.LV2", anywhere, estimates.generator_of_V2());
  check.formula("eq-3.27.LV", anywhere, estimates.bound_on_LV());
  check.formula("eq-3.28", anywhere.where(estimates.multiplier_works()),
                estimates.LV_is_negative());
  check.formula("eq-3.29", anywhere.where(estimates.multiplier_is_bounded()),
                estimates.multiplier_interval());
}

void check_corollaries(Check& check, const LinearTrial& t) {
  check_differences(check, t);

  const ClosedForms& k = t.k;
  const SecondRoute& model = t.model;
  const Expr right = model.right_side();
  const Domain domain = where_f_is_defined(t);

  check.formula("eq-3.34", domain, equal(f(k), model.delay_cost() - k.c));
  check.formula("eq-3.35.S", domain, equal(S(k), model.S()));
  check.formula("eq-3.35.Rplus", domain, equal(R(k, abs(k.B0)), model.R(right)));
  check.formula("eq-3.35.Rminus", domain, equal(R(k, -abs(k.B0)), model.R(-right)));
  check.formula("eq-3.35.Q", domain, equal(Q(k), model.Q()));
  check.formula("eq-3.35.kink", domain.where(S(k) < 0),
                -k.B1 / k.B0 > 0 && equal(-k.B1 / k.B0, model.kink()));

  const auto works = [&](const Expr& c0) {
    return substitute(model.delay_cost(), {k.c}, {c0}) < c0;
  };
  const Expr plus = model.vertex(right), minus = model.vertex(-right);
  check.formula("eq-3.35.c0-plus", domain,
                equal(best_weight(k, abs(k.B0)), plus) &&
                    iff(R_is_below_Q(k, abs(k.B0)), plus >= model.kink() && works(plus)));
  const Expr R_minus = R(k, -abs(k.B0));
  check.formula("eq-3.35.c0-minus", domain,
                equal(best_weight(k, -abs(k.B0)), minus) &&
                    iff(0 < R_minus, minus < model.kink()) &&
                    iff(0 < R_minus && R_minus < Q(k), minus < model.kink() && works(minus)));
}

}  // namespace reprove::obesity2014
