#include "obesity2014/theorems.hpp"

#include "obesity2014/formulas.hpp"
#include "obesity2014/trial.hpp"
#include "social_epidemic/trials.hpp"

namespace reprove::obesity2014 {
namespace {

using social_epidemic::Parabola;

// Its roots are the N* of all the model's equilibria.
Parabola equilibria(const Inputs& p) {
  return Parabola([&](const Expr& N) { return social_epidemic::eliminant(model(p, {0, 0}), N); });
}

// Each equation of (1.2) reads ẋ = a − bx with a, b ≥ 0.
void check_remark_1_1(Check& check, const Inputs& p) {
  const std::vector<Expr> x{symbol("N"), symbol("S"), symbol("O")};
  const Expr heavier = symbol("heavier");
  const auto f = three_class_drift(p, x[0], x[1], x[2], heavier);
  Condition has_the_form = always();
  for (std::size_t i = 0; i < x.size(); ++i) {
    const Expr a = substitute(f[i], {x[i]}, {0});
    const Expr b = -derivative(f[i], x[i]);
    has_the_form = has_the_form && equal(a - b * x[i], f[i]) && a >= 0 && b >= 0;
  }
  check.theorem(
      "remark-1.1",
      social_epidemic::vary_non_negative(
          any_rates(p), {p.mu, p.gamma, p.epsilon, p.rho, p.beta, x[0], x[1], x[2], heavier}),
      has_the_form);
}

Condition meets_corollary_3_3(const ClosedForms& k) {
  const Expr R_minus = R(k, -abs(k.B0));
  return 0 < R_minus && R_minus < Q(k);
}

// The model's rates never meet this corollary, so it is tried on (2.4) with other coefficients, a₁₂
// larger than the model allows. Its proof uses only the signs that they share.
void check_corollary_3_3(Check& check) {
  const Inputs p = parameters(check);
  const Expr a12 = symbol("a12"), a21 = symbol("a21"), a22 = symbol("a22"), b = symbol("b");
  const Matrix A{{-1, a12}, {a21, a22}};
  const ClosedForms k = closed_forms(p, A, b);
  const Domain domain = Domain{}
                            .vary(a12, 5, 12)
                            .vary(a21, -0.4_x, -0.1_x)
                            .vary(a22, -0.8_x, -0.3_x)
                            .vary(b, 0.07_x, 0.2_x)
                            .vary(p.sigma1, 0, 1.45_x)
                            .vary(p.sigma2, 0, sqrt(-2.1_x * a22))
                            .where(noise_is_small(k) && meets_corollary_3_3(k));
  const auto system = [&](const Kernel& kernel) {
    return social_epidemic::linear_part(A, b, p.sigma1, p.sigma2, kernel);
  };
  check
      .theorem("corollary-3.3", social_epidemic::vary_kernel(domain, 1),
               social_epidemic::is_stable_with_drawn_kernel(system))
      .in_double();
}

}  // namespace

void check_equilibrium_lemmas(Check& check) {
  const Inputs p = parameters(check);
  check_remark_1_1(check, p);

  const Expr inflow = p.N0 + k_of(p) * p.S0;
  const Domain mixed_inflow = any_rates(p).where(inflow < 1);
  const Parabola e = equilibria(p);
  check.theorem("lemma-1.1", mixed_inflow, e.has_one_root() && e.at_one() * e.c2 < 0);
  check.theorem("lemma-1.1.zero-rate", mixed_inflow.vary(p.mu, 0, 0),
                equal(e.at_one(), 0) && equal(epidemic_threshold(p) / p.beta, e.c0 / e.c2));

  const Parabola line = equilibria(without_transmission(p));
  check.theorem("lemma-1.1.beta0", mixed_inflow,
                equal(line.c2, 0) && inflow < -line.c0 / line.c1 && -line.c0 / line.c1 < 1);

  const Parabola pure = equilibria(with_normal_weight_inflow(p));
  const Condition one_is_a_root = equal(pure.at_one(), 0);
  const Expr other_root = pure.c0 / pure.c2;
  check.theorem("lemma-1.2", any_rates(p).where(p.beta > epidemic_threshold(p)),
                one_is_a_root && 0 < other_root && other_root < 1);
  check.theorem("lemma-1.2.single", any_rates(p).where(p.beta <= epidemic_threshold(p)),
                one_is_a_root && other_root >= 1);
}

void check_stability_lemmas(Check& check) {
  const Matrix A{{symbol("a11"), symbol("a12")}, {symbol("a21"), symbol("a22")}};
  // Lyapunov's equation is singular where two eigenvalues add up to zero, and A is then not stable.
  const Condition is_stable = !equal(trace(A) * det(A), 0) &&
                              is_positive_definite(solve_lyapunov(A, Matrix(2, 2), identity(2)));
  check.theorem("remark-3.1", social_epidemic::vary_deviations({}, A.entries()),
                iff(trace(A) < 0 && det(A) > 0, is_stable));

  const Trial t = trial(check);
  check.theorem("remark-3.1.model", t.any_noise, is_hurwitz(t.model.A()));
  const LinearTrial linear = linear_trial(check);
  const Condition stable_without_memory =
      is_hurwitz(linear.model.second_moments()) && is_positive_definite(lyapunov_matrix(linear.k));
  check.theorem("lemma-3.1", linear.lemma_3_1, stable_without_memory);
  check.theorem("lemma-3.2", linear.lemma_3_2, stable_without_memory);

  // The remark's two sentences are each other's contrapositive.
  check.theorem("remark-3.2", t.any_noise.where(t.p.beta > sign_threshold(t.p)),
                t.model.a(2, 1) > 0);
  check.theorem("remark-3.3", where_f_is_defined(linear),
                iff(f(linear.k) < 0, linear.model.delay_cost() < linear.k.c));
}

void check_sufficient_conditions(Check& check) {
  const Trial t = trial(check);
  const ClosedForms& k = t.k;
  const Domain domain = social_epidemic::vary_kernel(bounded_small_noise(t), -k.trace);
  const Condition stable = social_epidemic::is_stable_with_drawn_kernel([&](const Kernel& kernel) {
    return linearise(model(t.p, {t.N, t.S}, kernel), {t.N, t.S});
  });

  check.theorem("theorem-3.1", domain.where(delay_cost(k) < k.c), stable).in_double();
  check.theorem("corollary-3.1", domain.where(S(k) < 0), stable).in_double();
  check.theorem("corollary-3.2", domain.where(R_is_below_Q(k, abs(k.B0))), stable).in_double();
  check_corollary_3_3(check);
  check.theorem("corollary-3.3.unused", bounded_small_noise(t), !meets_corollary_3_3(k))
      .in_double();
}

void check_theorems(Check& check) {
  check_equilibrium_lemmas(check);
  check_stability_lemmas(check);
  check_sufficient_conditions(check);

  const Inputs in = parameters(check);
  const LinearSystem example_3_2 = from_model(in).system();
  check.conclusion("stability", is_mean_square_stable(example_3_2))
      .value(ms_index(example_3_2))
      .show("index of Figure 2", ms_index(from_model(without_transmission(in)).system()))
      .show("index of Figure 3", ms_index(from_model(with_normal_weight_inflow(in)).system()));
}

}  // namespace reprove::obesity2014
