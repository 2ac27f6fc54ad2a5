#include "blowflies2023/formulas.hpp"

#include "blowflies2023/domains.hpp"
#include "blowflies2023/functionals.hpp"

namespace reprove::blowflies2023 {
namespace {

// Section 1.
void equilibria(Check& check, const Inputs& p) {
  const Domain domain = general_domain(p);
  const Expr x = model_equilibrium(p)[0];
  const Expr births = p.k1 * exp(-p.lambda1 * x) + p.k2 * exp(-p.lambda2 * x);
  check.formula("eq-1.3", domain, equal(births, p.a + p.b) && births < p.k1 + p.k2);
  check.formula("eq-1.5", domain, equal(equilibrium(p), x));
  Inputs one_delay = p;
  one_delay.k2 = 0;
  check.formula("eq-1.4", domain.where(p.a + p.b < p.k1),
                equal(log(p.k1 / (p.a + p.b)) / p.lambda1, model_equilibrium(one_delay)[0]));
}

// Section 2.
void centring_and_linear_part(Check& check, const Family& family) {
  const Inputs& p = family.p;
  const Expr& x = family.x_star;
  const Domain& domain = family.domain;
  const FromModel model(p, x);

  // y at the times t, t − τ, t − h₁ and t − h₂.
  const std::vector<Expr> y{symbol("y"), symbol("y_tau"), symbol("y_h1"), symbol("y_h2")};
  const std::vector<Expr> zero(y.size());
  Domain with_y = domain;
  for (const Expr& value : y) {
    with_y = with_y.vary_freely(value);
  }
  const auto birth = [&](const Expr& k, const Expr& lambda, const Expr& at) {
    return k * (at + x) * exp(-lambda * (at + x));
  };
  const Expr i = birth(p.k1, p.lambda1, y[2]) + birth(p.k2, p.lambda2, y[3]) - (p.a + p.b) * x;
  check.formula(
      "eq-2.1", with_y,
      equal(-p.a * y[0] - p.b * y[1] + i, drift(p, y[0] + x, y[1] + x, y[2] + x, y[3] + x)) &&
          equal(p.sigma * y[0], noise(p, y[0] + x, x)) && equal(substitute(i, y, zero), 0));

  // An identity up to o(y) is one of the values and the slopes at y = 0.
  const auto expanded = [&](const Expr& k, const Expr& lambda, const Expr& at) {
    return k * (at * exp(-lambda * (at + x)) + x * (1 - lambda * at) * exp(-lambda * x) -
                x * exp(-lambda * x));
  };
  const auto first_order = [&](const Expr& f) {
    return std::vector<Expr>{substitute(f, y, zero), substitute(derivative(f, y[2]), y, zero),
                             substitute(derivative(f, y[3]), y, zero)};
  };
  const Expr f1 = sensitivity(p.lambda1, x);
  const Expr f2 = sensitivity(p.lambda2, x);
  check.formula(
      "eq-2.2", domain,
      equal(first_order(expanded(p.k1, p.lambda1, y[2]) + expanded(p.k2, p.lambda2, y[3])),
            first_order(i)) &&
          equal(first_order(p.k1 * f1 * y[2] + p.k2 * f2 * y[3]), first_order(i)));

  const auto delayed_gain = [&](std::size_t k) { return model.linear.delayed[k].drift(0, 0); };
  check.formula("eq-2.3", domain,
                equal({f1, f2}, std::vector{delayed_gain(1) / p.k1, delayed_gain(2) / p.k2}));
  check.formula("eq-2.4", domain,
                equal({-p.a, -p.b, p.k1 * f1, p.k2 * f2, p.sigma},
                      {model.linear.drift(0, 0), delayed_gain(0), delayed_gain(1), delayed_gain(2),
                       model.linear.noise(0, 0)}));
}

// Remarks 2.1, 3.5, 3.6 and 3.8.
void classical_equation(Check& check, const Inputs& general) {
  const auto [p, x_star, domain] = classical_family(general);
  const FromModel model(p, x_star);
  const Expr& a = p.a;
  const Expr& k = p.k1;
  const Expr& h = p.h1;
  const Expr half_variance = square(p.sigma) / 2;
  const Expr present = model.linear.drift(0, 0);
  const Expr past = model.linear.delayed[1].drift(0, 0);

  check.formula("eq-2.5", domain,
                equal((1 - log(k / a)) * a / k, sensitivity(p.lambda1, model.x_star)) &&
                    equal(-a, present) && equal(-a * gain(p), past));
  check.formula("eq-3.6", Domain().vary_freely(a).vary_freely(general.b).vary_freely(p.sigma),
                iff(a > abs(general.b) + half_variance, delay_independent(general, Moments{})));
  const Condition by_the_model = delay_independent(p, model.moments);
  check
      .formula("eq-3.6.range", domain,
               iff(a > a * abs(gain(p)) + half_variance, by_the_model) &&
                   iff(a * exp(half_variance / a) < k && k < a * exp(2 - half_variance / a) &&
                           square(p.sigma) < 2 * a,
                       by_the_model))
      .points(500);

  const Domain bounded = classical_domain(p);
  const Domain stable = bounded.where(is_stable(model.linear));
  check.formula("eq-3.8", stable, equal(half_variance * energy(p), ms_index(model.linear)))
      .in_double();
  Inputs border = p;
  border.k1 = a * exp(Expr(2));
  check
      .formula("eq-3.8.border", bounded,
               equal(half_variance * (1 + a * h) / (2 * a), ms_index(FromModel(border).linear)))
      .in_double();
  Inputs instant = p;
  instant.h1 = 0;
  check.formula(
      "eq-3.8.no-delay", domain.where(!equal(k, border.k1)),
      equal(a * log(k / a), 1 / energy(instant)) && equal(a * log(k / a), -(present + past)));

  // On this curve ±iq are roots of s − present − past·exp(−sh).
  const Expr q = frequency(p);
  const Expr angle = acos(-1 / gain(p));
  check.formula("eq-3.8.boundary", domain.where(k > a * exp(Expr(2))),
                equal(-present, past * cos(angle)) && equal(q, -past * sin(angle)));

  check
      .formula("eq-3.11.range", domain,
               equal(a * h * abs(gain(p)), model.moments.alpha1) &&
                   iff(a * exp(1 - 1 / (a * h)) < k && k < a * exp(1 + 1 / (a * h)),
                       memory(p, model.moments) < 1))
      .points(500);
}

}  // namespace

void check_formulas(Check& check) {
  const Inputs p = parameters(check);
  equilibria(check, p);
  centring_and_linear_part(check, general_family(p));
  classical_equation(check, p);
  check_functionals(check, p);
}

}  // namespace reprove::blowflies2023
