// Sections 3.2 and 4.
#include "relapse2017/closed_forms.hpp"
#include "relapse2017/domains.hpp"
#include "relapse2017/dynamics.hpp"
#include "relapse2017/formulas.hpp"

namespace reprove::relapse2017 {
namespace {

// The proof of Theorem 5: (26)–(32).
void check_lyapunov_function(Check& check, const AtRest& at) {
  const Parameters& p = at.p;
  const auto& [N, mu, beta, epsilon, sigma, gamma] = p;
  const auto [S, I, R] = States();
  const Expr& Is = at.rest[0];
  const Expr& Rs = at.rest[1];
  const Domain plane = at.domain.vary_above(I, 0).vary_above(R, 0);
  const auto [W_i, W_r, W] = lyapunov_function(p, at.rest);
  const Expr dW_i = time_derivative(p, W_i);
  const Expr dW_r = time_derivative(p, W_r);
  const Expr dW = time_derivative(p, W);

  check.formula("eq-26", away_from_rest(at), W > 0);
  const Expr in_I = 2 - Is / I - I / Is;
  const Expr in_R = 2 - R / Rs - Rs / R;
  const Expr across = 2 - I * Rs / (Is * R) - Is * R / (I * Rs);
  check.formula(
      "eq-27", plane,
      equal(beta * Is * in_I + beta * (sigma - 1) * Rs * (R / Rs - 1 - Is * R / (I * Rs) + Is / I),
            dW_i));
  check.formula("eq-28.gamma", at.domain, equal(sigma * beta * Rs + mu * (Rs / Is), gamma));
  check.formula(
      "eq-28", plane,
      equal(sigma * beta * Rs * I * in_R + mu * Rs * (I / Is - R / Rs - I * Rs / (Is * R) + 1),
            dW_r));
  check.formula("eq-29", plane, equal(mu * dW_i + beta * (sigma - 1) * dW_r, dW));

  const Expr last_terms =
      beta * (sigma - 1) * sigma * beta * Rs * I * in_R + mu * beta * (sigma - 1) * Rs * across;
  const Domain above_one = away_from_rest(at).where(R0(p) > 1);
  check.formula("eq-30", above_one,
                equal(mu * beta * (Is - (sigma - 1) * Rs) * in_I + last_terms, dW) && dW < 0);
  const Expr excess = beta * Is - beta * (sigma - 1) * Rs;
  check.formula(
      "eq-31", at.domain,
      equal(beta * N - (gamma + mu), excess) && equal((gamma + mu) * (R0(p) - 1), excess));
  check.formula("eq-32", above_one,
                equal(mu * (gamma + mu) * (R0(p) - 1) * in_I + last_terms, dW) && dW < 0);
}

// The positive and the negative root of weight·(βI + ε)(I − N) + (γ + μ)I.
Pair side_roots(const Parameters& p, const Expr& weight, const char* plus, const char* minus) {
  const Expr a = weight * p.beta;
  const Expr b = weight * (p.epsilon - p.beta * p.N) + p.gamma + p.mu;
  const Expr root = sqrt(square(b) + 4 * a * weight * p.epsilon * p.N);
  return {named(plus, (-b + root) / (2 * a)), named(minus, (-b - root) / (2 * a))};
}

}  // namespace

void check_global_stability(Check& check, const Parameters& p) {
  const auto [S, I, R] = States();
  const Expr dulac = divergence(p, 1 / (I * R));  // (24)
  check
      .formula("eq-25", with_state(social_inputs(p), p),
               equal(-(p.beta + p.gamma + p.mu) / R - p.gamma / square(R), dulac))
      .corrected("the term −(γ + μ)/R of ΦP does not depend on I, so it leaves no derivative",
                 equal(-p.beta / R - p.gamma / square(R), dulac));
  check_lyapunov_function(check, at_rest(p));
}

void check_nullclines(Check& check, const Parameters& p) {
  const auto& [N, mu, beta, epsilon, sigma, gamma] = p;
  const auto [S, I, R] = States();
  const Domain inputs = all_inputs(p);
  const Domain line = inputs.vary(I, 0, N);
  const auto rises_concavely = [&x = I](const Expr& G) {
    return derivative(G, x) > 0 && derivative(derivative(G, x), x) < 0;
  };

  // İ is linear in R.
  const Expr dI_dR = jacobian_at(p, {I, 0})(0, 1);
  const Expr vertical = -drift_at(p, {I, 0})[0] / dI_dR;
  check.formula("eq-33", line, equal(G1_numerator(p, I) / G1_denominator(p, I), vertical));
  check.formula("eq-33.shape", line,
                rises_concavely(vertical) &&
                    equal(-N / (sigma - 1), substitute(vertical, {I}, {0})) &&
                    equal(0, substitute(dI_dR, {I}, {-epsilon / beta})));
  // Section 6: for σ < 1 it is −G₁, read with |σ − 1| in the denominator of G₁.
  check.formula("eq-33.reflected", line.vary(sigma, 0, 1),
                equal(-G1_numerator(p, I) / abs(G1_denominator(p, I)), vertical));

  const Expr horizontal = on_R_nullcline(p, I)[1];
  const Expr pole = -(sigma * epsilon + mu) / (sigma * beta);
  const Expr limit = gamma / (sigma * beta);
  check.formula("eq-34", line, equal(G2(p, I), horizontal));
  check.formula("eq-34.shape", line,
                rises_concavely(horizontal) && equal(limit * I / (I - pole), horizontal));

  const Expr dulac = divergence(p, 1 / I);  // (35)
  check.formula("eq-36", with_state(inputs, p),
                equal(-epsilon / square(I) * (N - (I + R)) - (beta + epsilon / I) -
                          sigma * epsilon * R / square(I) - sigma * (beta + epsilon / I) - mu / I,
                      dulac));
}

void check_trapping_region(Check& check, const Parameters& p) {
  const auto& [N, mu, beta, epsilon, sigma, gamma] = p;
  const auto [S, I, R] = States();
  const Domain line = all_inputs(p).vary(I, 0, N);

  const Pair bottom = drift_at(p, {I, 0});
  const Pair roots = side_roots(p, 1, "I_plus", "I_minus");
  const auto on_bottom = [&](const Expr& x, const Parameters& q, const Expr& rate) {
    return equal(q.gamma * x, bottom[1]) && equal(rate, bottom[0]);
  };
  check.formula("eq-37.horizontal", line, on_bottom(I, p, -(I - roots[0]) * (I - roots[1])))
      .corrected("İ lacks the leading coefficient β of its quadratic",
                 on_bottom(I, p, -beta * (I - roots[0]) * (I - roots[1])));

  check.formula("eq-37.vertical", all_inputs(p).vary(R, 0, N),
                equal({epsilon * N + epsilon * (sigma - 1) * R, -(sigma * epsilon + mu) * R},
                      drift_at(p, {0, R})));

  const Pair diagonal = drift_at(p, {I, N - I});
  const Expr slope = named("dR/dI", diagonal[1] / diagonal[0]);
  const Pair starred = side_roots(p, sigma, "I_plus_star", "I_minus_star");
  const Expr above = I - starred[0];
  const Expr below = I - starred[1];
  // At I₊* the field is vertical, and has no slope.
  check
      .formula("eq-37", line.where(!equal(diagonal[0], 0)),
               equal(-1 + mu * N / (above * below), slope))
      .corrected("the denominator lacks the leading coefficient σβ of its quadratic",
                 equal(-1 + mu * N / (sigma * beta * above * below), slope));

  const Expr rightwards = named("I_dot", diagonal[0]);
  const Condition steep_to_the_right = slope < -1 && rightwards > 0;
  const Condition flat_to_the_left = slope > -1 && rightwards < 0;
  const char* const exchanged = "the text after (37) exchanges its two cases";
  check.formula("eq-37.first-case", line.where(above > 0), steep_to_the_right)
      .corrected(exchanged, flat_to_the_left)
      .show("I₊*", starred[0]);
  check.formula("eq-37.second-case", line.where(above < 0), flat_to_the_left)
      .corrected(exchanged, steep_to_the_right)
      .inherits("eq-37.first-case")
      .show("I₊*", starred[0]);
}

}  // namespace reprove::relapse2017
