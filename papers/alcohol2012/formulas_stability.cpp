// Section 4: the Lyapunov matrix, the functional and the corollaries.
#include "alcohol2012/formulas.hpp"
#include "social_epidemic/proof.hpp"

namespace reprove::alcohol2012 {
namespace {

// The proof of Lemma 4.2. Its inequalities are each a positive multiple of det P > 0 and so all
// true; that a step is right shows in the multiple.
void check_definiteness(Check& check, const LinearTrial& t) {
  const Expr &gamma = t.p.gamma, &c = t.p.c, &a21 = t.k.a21;
  const Expr &A = t.k.A, &A11 = t.k.A11, &A22 = t.k.A22, &A12 = t.k.A12;
  const Expr p12 = t.model.p(1, 2);
  const Expr det_P = det(t.model.P());
  const Expr B = named("B", A11 * A22 + gamma * a21);
  const Domain& domain = t.small_noise;

  check.formula("eq-4.10.bound", domain, gamma * a21 * A11 < A && gamma * a21 * A22 < A);
  const Expr numerator = c * (1 - gamma * a21 * A22 / A) + square(a21) * A11 / A;
  check.formula("eq-4.10", domain,
                a21 * A11 / (2 * A) > p12 && a21 * A11 / (2 * A) < 1 / (2 * gamma) &&
                    equal(numerator, c + 2 * a21 * p12) && numerator > 0);

  const Expr product = (c + 2 * a21 * p12) * (1 - 2 * gamma * p12) / (4 * A11 * A22);
  check.formula("eq-4.11", domain, equal(product - square(p12), det_P) && product > square(p12));
  check.formula(
      "eq-4.11.quadratic", domain,
      equal(c - (4 * B * square(p12) - 2 * (a21 - c * gamma) * p12), 4 * A11 * A22 * det_P));

  const Expr top = a21 * A11 - c * gamma * A22;
  const Expr multiple = 4 * square(A) * A11 * A22 * det_P;
  check.formula("eq-4.11.substituted", domain,
                equal(c * square(A) - (B * square(top) - A * (a21 - c * gamma) * top), multiple));
  const Expr expanded = square(c) * square(gamma) * A22 * (A - B * A22) +
                        c * A11 * A22 * (A * A12 + 2 * gamma * a21 * B) +
                        square(a21) * A11 * (A - B * A11);
  check.formula("eq-4.12", domain, equal(expanded, multiple) && expanded > 0);
  check.formula("eq-4.12.bound", domain, B * A11 < A && B * A22 < A);
}

}  // namespace

void check_matrix_form(Check& check, const Trial& t) {
  const ClosedForms& k = t.k;
  check.formula("eq-4.2", t.any_noise,
                equal(Matrix{{-k.a11, -t.p.gamma}, {k.a21, -k.a22}}, t.model.A()) &&
                    equal(Matrix{{t.p.beta * t.a}, {-t.p.beta * t.a}}, t.model.delayed_column()) &&
                    equal(diagonal({t.p.sigma1, t.p.sigma2}), t.model.system().noise));
  check.formula("eq-4.9", t.any_noise, iff(noise_is_small(k), noise_is_small(t.model)));
}

void check_lyapunov_matrix(Check& check, const LinearTrial& t) {
  const auto& [alpha, beta, gamma, mu, d, dA, sigma1, sigma2, c, h] = t.p;
  const Expr &a11 = t.k.a11, &a21 = t.k.a21, &a22 = t.k.a22;
  const Expr p11 = t.model.p(1, 1), p12 = t.model.p(1, 2), p22 = t.model.p(2, 2);
  const social_epidemic::Proof proof(t.k, t.model);
  const Domain& domain = t.any_noise;

  check.formula("eq-4.4", domain, proof.matrix_equation(sigma1, sigma2));
  check.formula("eq-4.4.generator", proof.trials(domain), proof.generator_without_memory());
  check.formula("eq-4.6", domain,
                equal({2 * (-p11 * a11 + p12 * a21) + p11 * square(sigma1),
                       2 * (-p12 * gamma - p22 * a22) + p22 * square(sigma2),
                       -p11 * gamma - p12 * (a11 + a22) + p22 * a21},
                      {-c, -1, 0}));
  check.formula("eq-4.7", domain, equal(lyapunov_matrix(t.k), t.model.P()));
  check.formula("eq-4.8", domain, equal(t.k.A, -det(t.model.second_moments()) / 4));
  check_definiteness(check, t);
}

void check_functional(Check& check, const LinearTrial& t) {
  const social_epidemic::Proof proof(t.k, t.model);
  const Domain domain = proof.trials(t.small_noise);
  const Expr &x1 = proof.state()[0], &x2 = proof.state()[1], &I = proof.past();

  check.formula("eq-4.13", t.small_noise, equal(delay_cost(t.k), t.model.delay_cost()));
  check.formula("eq-4.14", domain,
                proof.generator_of_V1({-t.k.a11 * x1 - t.p.gamma * x2 + t.k.b * I,
                                       t.k.a21 * x1 - t.k.a22 * x2 - t.k.b * I},
                                      {t.p.sigma1 * x1, t.p.sigma2 * x2}));

  const social_epidemic::Estimates estimates;
  const Domain anywhere = estimates.trials();
  check.formula("eq-4.14.cross-terms", anywhere, estimates.cross_term_bounds());
  check.formula("eq-4.15", anywhere, estimates.bound_on_LV1());
  check.formula("eq-4.17", anywhere, estimates.generator_of_V2());
  check.formula("eq-4.18", anywhere, estimates.bound_on_LV());
  check.formula("eq-4.19", anywhere.where(estimates.multiplier_works()),
                estimates.LV_is_negative());
  check.formula("eq-4.20", anywhere.where(estimates.multiplier_is_bounded()),
                estimates.multiplier_interval());
}

void check_corollaries(Check& check, const LinearTrial& t) {
  const ClosedForms& k = t.k;
  const SecondRoute& model = t.model;
  const Domain& domain = t.small_noise;

  check.formula("eq-4.21.B", domain, equal(k.B0 * k.c + k.B1, model.p(1, 1) - model.p(1, 2)));
  check.formula("eq-4.21.D", domain, equal(k.D0 * k.c + k.D1, model.p(2, 2) - model.p(1, 2)));
  check.formula("eq-4.21.f", domain, equal(f(k), model.delay_cost() - k.c));
  check.formula("eq-4.21.S", domain, equal(S(k), model.S()));
  check.formula("eq-4.21.R", domain, equal(R(k, k.B0), model.R(1)));
  check.formula("eq-4.21.Q", domain, equal(Q(k), model.Q()));
  check.formula("eq-4.21.kink", domain.where(S(k) < 0),
                k.B1 < 0 && -k.B1 / k.B0 > 0 && equal(-k.B1 / k.B0, model.kink()));

  const Expr c0 = model.vertex(1);
  check.formula("eq-4.22.minimum", domain,
                iff(R_is_below_Q(k, k.B0),
                    c0 >= model.kink() && substitute(model.delay_cost(), {k.c}, {c0}) < c0));
}

void check_best_weight(Check& check, const Trial& t) {
  const ClosedForms& k = t.k;
  const Expr c0 = t.model.vertex(1);
  check
      .formula("eq-4.22", t.small_noise,
               equal(1 - 2 * t.p.beta * t.a * k.B0 / (2 * square(k.b * k.D0)) - k.D1 / k.D0, c0))
      .corrected(
          "all of 1 − 2βa*B₀ belongs over the denominator; the fault may be the text extraction's",
          equal(best_weight(k, k.B0), c0));
}

}  // namespace reprove::alcohol2012
