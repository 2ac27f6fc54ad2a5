#include "relapse2017/theorems.hpp"

#include "relapse2017/closed_forms.hpp"
#include "relapse2017/domains.hpp"
#include "relapse2017/dynamics.hpp"

namespace reprove::relapse2017 {
namespace {

// The fold lies at I > 0 exactly when this holds.
Condition relapse_is_strong(const Parameters& p) { return p.sigma > 1 + p.mu / p.gamma; }

void check_theorem_2(Check& check, const Parameters& p, const Domain& domain) {
  const Endemic endemic = endemic_equilibria(p);
  // The roots are from (11), which `formulas` checks.
  const Pair upper = on_R_nullcline(p, I_star(p, 1));
  const Pair saddle = on_R_nullcline(p, I_star(p, -1));
  const auto branches_from = [&](const Expr& threshold) {
    return implies(R0(p) < threshold, equal(endemic.count, 0)) &&
           implies(R0(p) > threshold, equal(endemic.count, select(R0(p) < 1, 2, 1)) &&
                                          is_feasible(p, upper) && is_attractor(p, upper) &&
                                          implies(R0(p) < 1, is_saddle(p, saddle)));
  };
  check.theorem("theorem-2", domain, branches_from(R0_star(p)))
      .corrected("it needs σ > 1 + μ/γ; otherwise endemic equilibria begin at R₀ = 1, not at R₀*",
                 branches_from(select(relapse_is_strong(p), R0_star(p), 1)))
      .show("R₀*", R0_star(p))
      .show("endemic equilibria", endemic.count)
      .show("the larger root (11)", I_star(p, 1));
}

}  // namespace

void check_social_theorems(Check& check, const Parameters& inputs) {
  const auto [p, domain] = by_R0(social_only(inputs));
  const auto [S, I, R] = States();
  const Domain inside = with_state(domain, p);
  const Pair E0{0, 0};

  check.theorem("theorem-1", domain,
                equal(drift_at(p, E0), {0, 0}) && implies(R0(p) < 1, is_attractor(p, E0)) &&
                    implies(R0(p) > 1, is_saddle(p, E0)));

  check_theorem_2(check, p, domain);
  const Parameters at_fold = with_beta_for(p, R0_star(p));
  const Pair E = on_R_nullcline(at_fold, I0_star(at_fold));
  const Matrix J = jacobian_at(at_fold, E);
  const Condition is_singular = equal(J(0, 0) * J(1, 1), J(0, 1) * J(1, 0));
  check.theorem("theorem-2.fold", rates(p), is_feasible(p, E) && is_singular)
      .corrected("the double root lies in Δ only if σ ≥ 1 + μ/γ",
                 iff(p.sigma >= 1 + p.mu / p.gamma, is_feasible(p, E)) && is_singular)
      .inherits("theorem-2")
      .show("I₀*", E[0]);

  check.theorem("theorem-3", inside, divergence(p, 1 / (I * R)) < 0);
  check.theorem("theorem-4", inside.where(R0(p) < R0_star(p)),
                equal(endemic_equilibria(p).count, 0) && is_attractor(p, E0) && settles(p));

  // W is zero at E* and falls everywhere else.
  const AtRest at = at_rest(inputs);
  const Domain elsewhere = away_from_rest(at).where(R0(at.p) > 1);
  const Lyapunov lyapunov = lyapunov_function(at.p, at.rest);
  check.theorem("theorem-5", elsewhere,
                equal(endemic_equilibria(at.p).count, 1) && is_attractor(at.p, at.rest) &&
                    lyapunov.W > 0 && time_derivative(at.p, lyapunov.W) < 0);
  check.theorem("remark-6", elsewhere.where(!equal(I, at.rest[0])), lyapunov.W_i > 0);
}

void check_general_theorems(Check& check, const Parameters& p) {
  const Domain domain = all_inputs(p);
  check.theorem("theorem-7", with_state(domain, p), settles(p));

  // With λ = βI + ε, an equilibrium has βN g(λ) = 1 − ε/λ, where the right side rises and
  // g = (σλ + μ)/((λ + μ)(σλ + μ + γ)) falls once (σλ + μ)² ≥ (σ − 1)μγ.
  const Condition epsilon_is_large =
      square(p.sigma * p.epsilon + p.mu) >= (p.sigma - 1) * p.mu * p.gamma;
  const Endemic endemic = endemic_equilibria(p);
  Parameters weak = p;
  weak.epsilon = p.epsilon / 100;
  check.theorem("theorem-8", domain, has_one_stable_endemic(p))
      .corrected(
          "two rising, concave nullclines can cross three times; the theorem holds if "
          "(σε + μ)² ≥ (σ − 1)μγ",
          implies(epsilon_is_large, has_one_stable_endemic(p)))
      .survives(has_one_stable_endemic(weak))
      .show("R₀", R0(p))
      .show("equilibria in Δ", endemic.count)
      .show("I at the upper one", endemic.upper[0])
      .show("I at the saddle", endemic.saddle[0]);
}

void check_discussion(Check& check, const Parameters& inputs) {
  const auto [p, domain] = by_R0(social_only(inputs));

  // "Below the unstable branch" is read as below it in both I and R. İ is affine in R and Ṙ in I,
  // so with these two slopes positive no solution leaves the quadrant below the saddle, which holds
  // E₀, or that above it, which holds E₁*.
  const Domain bistable = domain.where(relapse_is_strong(p) && R0_star(p) < R0(p) && R0(p) < 1);
  const Pair saddle = on_R_nullcline(p, I_star(p, -1));
  const Pair upper = on_R_nullcline(p, I_star(p, 1));
  const Matrix J = jacobian_at(p, saddle);
  check.theorem("section-6.threshold", bistable,
                J(0, 1) > 0 && J(1, 0) > 0 && saddle[0] < upper[0] && saddle[1] < upper[1] &&
                    is_attractor(p, {0, 0}) && is_attractor(p, upper));

  // 0 < σ < 1 is said to change nothing.
  const Domain resistant = rates(p).vary(p.sigma, 0, 1);
  check.theorem("section-6.sigma", resistant, bifurcates_backwards(p))
      .corrected("for σ < 1 the bifurcation at R₀ = 1 is forward, and there is no hysteresis",
                 !bifurcates_backwards(p))
      .inherits("theorem-2");
  check.theorem("section-6.sigma-epsilon",
                with_state(all_inputs(inputs).vary(inputs.sigma, 0, 1), inputs),
                has_one_stable_endemic(inputs) && settles(inputs));
}

void check_theorems(Check& check) {
  const Parameters p = parameters(check);
  check_social_theorems(check, p);
  check_general_theorems(check, p);
  check_discussion(check, p);

  check.conclusion("backward", bifurcates_backwards(p)).value(fold(p).R0);

  // With no cycle in Δ (Theorem 7), a lone attractor attracts every solution that has I > 0.
  const Endemic endemic = endemic_equilibria(p);
  const Matrix J = jacobian_at(p, endemic.upper);
  const Expr rightmost = (trace(J) + sqrt(max(square(trace(J)) - 4 * det(J), 0))) / 2;
  check.conclusion("stability", has_one_stable_endemic(p))
      .value(rightmost)
      .show("endemic equilibria", endemic.count);
}

}  // namespace reprove::relapse2017
