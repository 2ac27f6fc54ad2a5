// The functionals are evaluated on any quadratic history z, for which their integrals are
// exact, and differentiated along it automatically. The printed results are compared with that.
#include "blowflies2023/functionals.hpp"

#include <functional>

#include "blowflies2023/domains.hpp"

namespace reprove::blowflies2023 {
namespace {

using Curve = std::function<Expr(const Expr&)>;

// Boole's rule: exact up to degree 5, which is the most that occurs.
Expr integral(const Curve& f, const Expr& from, const Expr& to) {
  const Expr step = (to - from) / 4;
  return (to - from) / 90 *
         (7 * f(from) + 32 * f(from + step) + 12 * f(from + 2 * step) + 32 * f(to - step) +
          7 * f(to));
}

Expr z(const Expr& s) { return symbol("z0") + symbol("z1") * s + symbol("z2") * square(s); }
Expr z_squared(const Expr& s) { return square(z(s)); }

struct Setting {
  explicit Setting(const Family& family)
      : p(family.p),
        x_star(family.x_star),
        m(moments(p, x_star)),
        linear(FromModel(p, x_star).linear),
        domain(family.domain.vary_freely(symbol("z0"))
                   .vary_freely(symbol("z1"))
                   .vary_freely(symbol("z2"))
                   .vary_freely(t)
                   .vary_above(p.p1, 0)
                   .vary_above(p.p2, 0)) {}

  // ∫ f(s) F(s, x*) dK(s), and the same with |F|.
  [[nodiscard]] Expr signed_sum(const Curve& f) const {
    return p.k1 * sensitivity(p.lambda1, x_star) * f(p.h1) +
           p.k2 * sensitivity(p.lambda2, x_star) * f(p.h2);
  }
  [[nodiscard]] Expr absolute_sum(const Curve& f) const {
    return p.k1 * abs(sensitivity(p.lambda1, x_star)) * f(p.h1) +
           p.k2 * abs(sensitivity(p.lambda2, x_star)) * f(p.h2);
  }

  // The model's linear drift and noise along z.
  [[nodiscard]] Expr drift() const {
    Expr sum = linear.drift(0, 0) * z(t);
    for (const LinearSystem::DelayedTerm& term : linear.delayed) {
      sum = sum + term.drift(0, 0) * z(t - term.kernel.first);
    }
    return sum;
  }
  [[nodiscard]] Expr noise() const { return linear.noise(0, 0) * z(t); }

  Expr t = symbol("t");
  Inputs p;
  Expr x_star;
  Moments m;
  LinearSystem linear;
  Domain domain;
};

Expr quadratic_form(const Matrix& a, const Matrix& row) { return (row * a * transpose(row))(0, 0); }

void theorem_3_4(Check& check, const Setting& on) {
  const auto& [t, p, x_star, m, linear, domain] = on;
  const Expr now = z(t);
  const Expr then = z(t - p.tau);
  const Expr weight = damping(p, m);
  const Expr past_squares = on.absolute_sum([&](const Expr& s) { return z_squared(on.t - s); });

  const Expr lv1 = 2 * now * on.drift() + square(on.noise());
  const Expr j = 2 * now * on.signed_sum([&](const Expr& s) { return z(on.t - s); });
  check.formula("eq-3.3", domain,
                equal((-2 * p.a + square(p.sigma)) * square(now) - 2 * p.b * now * then + j, lv1));
  check.formula("eq-3.4", domain, j <= m.alpha0 * square(now) + past_squares);

  const Expr v2 = weight * integral(z_squared, t - p.tau, t) + on.absolute_sum([&](const Expr& s) {
    return integral(z_squared, on.t - s, on.t);
  });
  const Expr lv2 = derivative(v2, t);
  check.formula(
      "eq-3.5", domain,
      equal(weight * (square(now) - square(then)) + m.alpha0 * square(now) - past_squares, lv2));

  const Expr bound = (-2 * p.a + 2 * m.alpha0 + weight + square(p.sigma)) * square(now) -
                     2 * p.b * now * then - weight * square(then);
  const Matrix d{{-weight, -p.b}, {-p.b, -weight}};
  check.formula("eq-3.5.D", domain,
                equal(quadratic_form(d, {{now, then}}), bound) && lv1 + lv2 <= bound &&
                    iff(delay_independent(p, m), is_negative_definite(d)));
}

void theorem_3_7(Check& check, const Setting& on) {
  const auto& [t, p, x_star, m, linear, domain] = on;
  const Expr now = z(t);
  const auto of_window = [&](const Curve& f) {
    return [&on, f](const Expr& s) { return integral(f, on.t - s, on.t); };
  };
  const Expr i1 = integral(z, t - p.tau, t);
  const Expr i2 = on.signed_sum(of_window(z));
  const Expr neutral = now - p.b * i1 + i2;
  const Expr neutral_drift = on.drift() + derivative(neutral - now, t);
  check.formula("eq-3.9", domain,
                equal(-m.gamma * now, neutral_drift) && equal(p.sigma * now, on.noise()));
  check.formula("eq-3.10", domain,
                equal(-p.b * now + p.b * z(t - p.tau) + m.beta * now -
                          on.signed_sum([&](const Expr& s) { return z(on.t - s); }),
                      derivative(neutral - now, t)));

  const Expr lv1 = 2 * neutral * neutral_drift + square(on.noise());
  check.formula("eq-3.12.LV1", domain,
                equal(-(2 * m.gamma - square(p.sigma)) * square(now) +
                          2 * p.b * m.gamma * now * i1 - 2 * m.gamma * now * i2,
                      lv1));

  const Curve ramped = [&](const Expr& s) {
    return integral([&](const Expr& u) { return (u - on.t + s) * z_squared(u); }, on.t - s, on.t);
  };
  const Expr lv2 =
      derivative(p.p1 * p.tau * ramped(p.tau) + p.p2 * m.alpha1 * on.absolute_sum(ramped), t);
  const Expr first_squares = p.tau * integral(z_squared, t - p.tau, t);
  const Expr second_squares = m.alpha1 * on.absolute_sum(of_window(z_squared));
  check.formula("eq-3.12.LV2", domain,
                equal((p.p1 * square(p.tau) + p.p2 * square(m.alpha1)) * square(now) -
                          p.p1 * first_squares - p.p2 * second_squares,
                      lv2));
  check.formula("eq-3.12.bounds", domain,
                square(i1) <= first_squares && square(i2) <= second_squares);

  // The bound on LV is LV itself, less what the two inequalities above give away.
  const Expr bound =
      lv1 + lv2 + p.p1 * (first_squares - square(i1)) + p.p2 * (second_squares - square(i2));
  check.formula("eq-3.12", domain,
                equal(quadratic_form(lmi_matrix(p, m, p.p1, p.p2), {{now, i1, i2}}), bound));
}

}  // namespace

void check_functionals(Check& check, const Inputs& p) {
  const Setting setting(general_family(p));
  theorem_3_4(check, setting);
  theorem_3_7(check, setting);
}

}  // namespace reprove::blowflies2023
