#include "alcohol2012/theorems.hpp"

#include "alcohol2012/trial.hpp"
#include "social_epidemic/trials.hpp"

namespace reprove::alcohol2012 {
namespace {

void lemma_2_1(Check& check, const Trial& t) {
  const Inputs in = parameters(check);
  // Its roots are the a* of all equilibria but the one without consumers.
  const social_epidemic::Parabola equilibria([&](const Expr& a) {
    return social_epidemic::eliminant(model(in, {0, 0}), a) / (1 - a);
  });
  const Domain moderate = any_rates(in).where(mortality_is_moderate(in));

  check.theorem("lemma-2.1", moderate.where(transmission_is_strong(in)), equilibria.has_one_root());
  check.theorem("lemma-2.1.positive", t.any_noise, t.m > 0 && t.a + t.m < 1);
  check.theorem("lemma-2.1.only-if", moderate.where(!transmission_is_strong(in)),
                equilibria.has_no_root());
  check.theorem("lemma-2.1.mortality", any_rates(in).where(in.d >= in.beta + in.dA),
                equilibria.has_no_root());
  check.theorem("lemma-2.1.zero-rate",
                t.any_noise.vary(in.alpha, 0, 0)
                    .where(mortality_is_moderate(t.p) && transmission_is_strong(t.p)),
                t.m > 0 && equal(t.a + t.m, 1));
}

}  // namespace

void check_theorems(Check& check) {
  const Trial t = trial(check);
  const ClosedForms& k = t.k;
  lemma_2_1(check, t);

  const LinearTrial linear = linear_trial(check);
  check.theorem(
      "lemma-4.2", linear.small_noise,
      is_positive_definite(lyapunov_matrix(linear.k)) && is_hurwitz(linear.model.second_moments()));
  check.theorem("remark-4.6", linear.small_noise,
                iff(f(linear.k) < 0, linear.model.delay_cost() < k.c));

  const Domain domain = social_epidemic::vary_kernel(bounded_small_noise(t), k.a11);
  const Condition stable = social_epidemic::is_stable_with_drawn_kernel([&](const Kernel& kernel) {
    return linearise(model(t.p, {t.a, t.m}, kernel), {t.a, t.m});
  });
  check.theorem("theorem-4.3", domain.where(delay_cost(k) < k.c), stable).in_double();
  check.theorem("corollary-4.7", domain.where(S(k) < 0), stable).in_double();
  check.theorem("corollary-4.8", domain.where(R_is_below_Q(k, k.B0)), stable).in_double();

  const LinearSystem example_4_4 = from_model(parameters(check)).system();
  check.conclusion("stability", is_mean_square_stable(example_4_4)).value(ms_index(example_4_4));
}

}  // namespace reprove::alcohol2012
