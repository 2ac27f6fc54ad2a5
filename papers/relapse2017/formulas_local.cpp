// Sections 2 and 3.1.
#include "relapse2017/closed_forms.hpp"
#include "relapse2017/domains.hpp"
#include "relapse2017/dynamics.hpp"
#include "relapse2017/formulas.hpp"

namespace reprove::relapse2017 {
namespace {

// The disease-free equilibrium: (13) and its eigenvalues.
void check_disease_free(Check& check, const Parameters& p) {
  const auto& [N, mu, beta, epsilon, sigma, gamma] = p;
  const Matrix J = jacobian_at(p, {0, 0});
  const Domain domain = social_inputs(p);
  check.formula("eq-13", domain, equal(Matrix{{-(gamma + mu) * (1 - R0(p)), 0}, {gamma, -mu}}, J));
  check.formula("eq-13.lambda1", domain, equal(0, det(J + mu * identity(2))));
  const Expr other_root = trace(J) + mu;
  check
      .formula("eq-13.lambda2", domain,
               equal(named("lambda2", -mu * (gamma + mu) * (1 - R0(p))), other_root))
      .corrected("λ₂ has a spurious factor μ",
                 equal(named("lambda2", -(gamma + mu) * (1 - R0(p))), other_root));
}

// An endemic equilibrium: (14)–(18).
void check_endemic(Check& check, const AtRest& at) {
  const auto& [p, domain, rest] = at;
  const Expr& I = rest[0];
  const Expr& R = rest[1];
  const Matrix J = jacobian_at(p, rest);
  check.formula("eq-14", domain,
                equal(p.beta * I - p.beta * p.N + (p.gamma + p.mu), (p.sigma - 1) * p.beta * R) &&
                    equal(p.gamma * I - p.sigma * p.beta * I * R, p.mu * R));

  const auto printed = [&](const Parameters& q, const Expr& bracket) {
    return Matrix{{-q.beta * I, named("J12", bracket * I / R)},
                  {q.mu * R / I, -q.sigma * q.beta * I - q.mu}};
  };
  const Expr deficit = (p.gamma + p.mu) * (1 - R0(p));
  check.formula("eq-15", domain, equal(printed(p, p.beta * I - deficit), J))
      .corrected("the upper right entry needs + (γ + μ)(1 − R₀), not −",
                 equal(printed(p, p.beta * I + deficit), J))
      .show("N, which is chosen so that I* is at rest", p.N);

  const Expr Tr = endemic_trace(p, I);
  const Expr Det = endemic_det(p, I);
  const auto is_eigenvalue = [&](int sign) {
    const Expr lambda = (Tr + sign * sqrt(square(Tr) - 4 * Det)) / 2;
    return equal((J(0, 0) - lambda) * (J(1, 1) - lambda), J(0, 1) * J(1, 0));
  };
  check.formula("eq-16", domain, is_eigenvalue(1) && is_eigenvalue(-1));
  check.formula("eq-17", domain, equal(Tr, trace(J)) && Tr < 0);
  check.formula("eq-18", domain, equal(Det, det(J)));
  check.formula("eq-18.sign", domain, iff(I > I0_star(p), det(J) > 0));
}

}  // namespace

void check_reduction(Check& check, const Parameters& p) {
  const auto& [N, mu, beta, epsilon, sigma, gamma] = p;
  const auto [S, I, R] = States();
  const Domain inside = with_state(all_inputs(p), p);
  const Domain anywhere = inside.vary(S, 0, N);
  const std::vector<Expr> full = full_model(p).drift;

  // Section 6 splits the relapse term, which is what σ adds to İ. Its σβεR is read as σεR.
  const Expr relapse = sigma * derivative(full[1], sigma);
  const Expr linear_part = substitute(relapse, {I}, {0});
  check.formula("eq-1.relapse", inside, equal(sigma * epsilon * R, linear_part));

  check.formula("eq-2", anywhere, equal(mu * N - mu * (S + I + R), full[0] + full[1] + full[2]));
  check.formula("eq-3", anywhere,
                substitute(full[0], {S}, {0}) >= 0 && substitute(full[1], {I}, {0}) >= 0 &&
                    substitute(full[2], {R}, {0}) >= 0 &&
                    equal(0, substitute(full[0] + full[1] + full[2], {S}, {N - I - R})));
  check.formula("eq-4", inside,
                equal({(beta * I + epsilon) * (N - I - R) + sigma * (beta * I + epsilon) * R -
                           (gamma + mu) * I,
                       gamma * I - sigma * (beta * I + epsilon) * R - mu * R},
                      model(p).drift));
  check.formula("eq-5", inside, points_inwards(p));
  check.formula("eq-6", inside,
                equal({beta * I * (N - I - R) + sigma * beta * I * R - (gamma + mu) * I,
                       gamma * I - sigma * beta * I * R - mu * R},
                      model(social_only(p)).drift));
}

void check_equilibria(Check& check, const Parameters& p) {
  const auto& [N, mu, beta, epsilon, sigma, gamma] = p;
  const Expr I = States().I;
  const Domain inputs = social_inputs(p);
  const Domain line = inputs.vary(I, 0, N);
  const auto [a, b, c, delta] = quadratic(p);

  // −İ on Ṙ = 0, cleared of its denominator.
  const Pair point = on_R_nullcline(p, I);
  const Expr cubic = drift_at(p, point)[0] * jacobian_at(p, point)(1, 1);
  const Expr first = derivative(cubic, I);
  const Expr second = derivative(first, I) / 2;
  check.formula("eq-7", line, equal(I * (a * square(I) + b * I + c), cubic));
  check.formula("eq-8", inputs,
                equal({sigma * square(beta),
                       sigma * beta * (gamma + mu) * (mu / (gamma + mu) + 1 / sigma - R0(p)),
                       mu * (gamma + mu) * (1 - R0(p))},
                      {substitute(derivative(second, I) / 3, {I}, {0}),
                       substitute(second, {I}, {0}), substitute(first, {I}, {0})}));

  const Expr number = reproduction_number(p);
  check.formula("eq-9", inputs, equal(R0(p), number));
  check.formula(
      "eq-9.monotone", inputs,
      derivative(number, beta) > 0 && derivative(number, mu) < 0 && derivative(number, gamma) < 0);
  check.formula("eq-10", line, equal(R_star(p, I), point[1]));

  const auto [q, by_number] = by_R0(p);
  const Endemic endemic = endemic_equilibria(q);
  const auto is_endemic = [&, &inputs = q](const Expr& root) {
    return root > 0 && equal({0, 0}, drift_at(inputs, on_R_nullcline(inputs, root)));
  };
  check.formula(
      "eq-11", by_number.where(endemic.count >= 1),
      is_endemic(I_star(q, 1)) &&
          implies(endemic.count >= 2, is_endemic(I_star(q, -1)) && I_star(q, -1) < I_star(q, 1)));
}

void check_linear_parts(Check& check, const Parameters& p) {
  const auto& [N, mu, beta, epsilon, sigma, gamma] = p;
  const auto [S, I, R] = States();
  check.formula("eq-12", with_state(social_inputs(p), p),
                equal(Matrix{{beta * N - (gamma + mu) - 2 * beta * I + (sigma - 1) * beta * R,
                              (sigma - 1) * beta * I},
                             {gamma - sigma * beta * R, -sigma * beta * I - mu}},
                      jacobian_at(p, {I, R})));
  check_disease_free(check, p);
  check_endemic(check, at_rest(p));
}

void check_fold(Check& check, const Parameters& p) {
  const auto& [N, mu, beta, epsilon, sigma, gamma] = p;
  const Domain inputs = social_inputs(p);
  const Fold turn = fold(p);
  check.formula("eq-19", inputs, equal(R0_star(p), turn.R0));

  // Cases (i) and (iii). The cases are those of E* in Δ, which rules out the small R₀ at which δ
  // is positive again.
  const auto [q, by_number] = by_R0(p);
  const Quadratic roots = quadratic(q);
  check.formula("eq-19.case-i", by_number.where(roots.delta < 0), R0(q) < R0_star(q));
  check.formula("eq-19.case-iii",
                by_number.where(roots.delta > 0 && endemic_equilibria(q).count >= 1),
                R0_star(q) < R0(q));

  check.formula("eq-20", inputs,
                ((sigma - 1) * gamma + mu) / 2 >= sqrt((sigma - 1) * mu * gamma) && turn.R0 <= 1);
  check.formula("eq-21", inputs, equal(I0_star(p), turn.point[0]));

  const Matrix J = jacobian_at(with_size_for(p, R0_star(p)), on_R_nullcline(p, I0_star(p)));
  check.formula("eq-22", inputs, equal(J(0, 0) * J(1, 1), J(0, 1) * J(1, 0)));
  check.formula("eq-23", inputs,
                equal(-((sigma + 1) * sqrt(gamma * mu * (sigma - 1)) - mu) / sigma, trace(J)));
}

}  // namespace reprove::relapse2017
