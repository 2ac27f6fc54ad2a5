// Example 3.9: Theorem 3.7 at b = 0.5, and again at b = 0.3.
#include "blowflies2023/closed_forms.hpp"

using namespace reprove;
using namespace reprove::blowflies2023;

namespace {

// The matrix Q at the paper's p₁ and p₂, and Lemma A.3 on it.
void matrix_claims(Check& check, const Matrix& q, const Matrix& model_q) {
  check.number("Q11", q(0, 0), model_q(0, 0));
  check.number("Q12", q(0, 1), model_q(0, 1));
  check.number("Q13", q(0, 2), model_q(0, 2));
  check.number("Q22", q(1, 1), model_q(1, 1));
  check.number("Q23", q(1, 2), model_q(1, 2));
  check.number("Q33", q(2, 2), model_q(2, 2));

  // Definition A.2.
  const auto minor = [&](std::size_t i, std::size_t j) {
    return q(i, i) * q(j, j) - square(q(i, j));
  };
  const Expr s1 = q(0, 0) + q(1, 1) + q(2, 2);
  const Expr s2 = minor(0, 1) + minor(0, 2) + minor(1, 2);
  const Expr s3 = q(2, 2) * minor(0, 1) - q(1, 1) * square(q(0, 2));
  check.number("S1", s1, trace(model_q));
  check.number("S2", s2, trace_of_order(model_q, 2));
  check.number("S1S2", s1 * s2, trace(model_q) * trace_of_order(model_q, 2));
  check.number("S3", s3, det(model_q));
  check.relation("S1.negative", s1 < 0, trace(model_q) < 0);
  check.relation("S2.positive", s2 > 0, trace_of_order(model_q, 2) > 0);
  check.relation("Q.negative", s1 < 0 && s1 * s2 < s3 && s3 < 0, is_negative_definite(model_q))
      .show("leading minor 1", leading_minor(q, 1))
      .show("leading minor 2", leading_minor(q, 2))
      .show("leading minor 3", leading_minor(q, 3));
}

void first_case(Check& check, const Inputs& p) {
  const Expr x = equilibrium(p);
  const Moments m = moments(p, x);
  const FromModel model(p);

  check.relation("not-3.2", !delay_independent(p, m), !delay_independent(p, model.moments))
      .value(damping(p, m) - abs(p.b));
  check.number("x", x, model.x_star);
  check.number("alpha1", m.alpha1, model.moments.alpha1);
  check.number("btau", abs(p.b) * p.tau, abs(model.linear.delayed[0].drift(0, 0)) * p.tau);
  check.number("lhs", memory(p, m), memory(p, model.moments));
  check.relation("condition-3.11", memory(p, m) < 1, memory(p, model.moments) < 1);

  check.number("beta", m.beta, model.moments.beta)
      .mistake("the factor ½ is missing from the second term of β", m.beta,
               p.k1 * sensitivity(p.lambda1, x) + 2 * p.k2 * sensitivity(p.lambda2, x));
  check.number("gamma", m.gamma, model.moments.gamma);
  check.relation("noise", 2 * m.gamma > square(p.sigma), 2 * model.moments.gamma > square(p.sigma));

  check.relation("lmi", lmi_margin(p, m) > 0, lmi(p, model.moments).feasible)
      .value(lmi_margin(p, m), lmi_margin(p, model.moments));
  matrix_claims(check, lmi_matrix(p, m, p.p1, p.p2), lmi_matrix(p, model.moments, p.p1, p.p2));

  // With the paper's β these give all of Q and of S₁, S₂, S₁S₂ and S₃ to the last digit.
  check.witness(Witness("p₁ = 0.725645 and p₂ = 4.79628, which the text cuts off and Q rounds")
                    .input(p.p1, 0.725645_x)
                    .input(p.p2, 4.79628_x));
}

void second_case(Check& check, const Inputs& p) {
  const Expr x = equilibrium(p);
  const Moments m = moments(p, x);
  const FromModel model(p);
  const LmiAnswer answer = lmi(p, model.moments);

  check.number("b03.x", x, model.x_star).mistake("exp(−x*) is taken for x*", x, exp(-x));
  check.relation("b03.lmi", lmi_margin(p, m) <= 0, !answer.feasible)
      .value(lmi_margin(p, m), lmi_margin(p, model.moments))
      .show("p₁ of a verified solution", answer.point[0])
      .show("p₂ of a verified solution", answer.point[1]);
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, {"blowflies2023", "example-3.9"}, [](Check& check) {
    first_case(check, parameters(check));
    second_case(check, at_b03(parameters(check)));
  });
}
