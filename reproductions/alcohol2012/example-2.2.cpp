// Example 2.2: the equilibrium for Spain, which the abstract and Section 5 repeat.
#include "alcohol2012/closed_forms.hpp"

using namespace reprove;
using namespace reprove::alcohol2012;

namespace {

void reproduce(Check& check) {
  const Inputs in = parameters(check);     // (2.21)
  const auto [a, m, r] = equilibrium(in);  // (2.19), (2.20)
  const auto model = model_equilibrium(in);
  const Expr model_r = 1 - model[0] - model[1];

  check.relation("mortality", mortality_is_moderate(in));
  // (2.17) says that consumption spreads from the state without consumers, a saddle.
  check.relation("condition-2.17", transmission_is_strong(in),
                 det(jacobian(from_model(in, {1, 0}).system())) < 0);

  check.number("a", a, model[0]);  // (2.22)
  check.number("m", m, model[1]);
  check.number("r", r, model_r);
  check.number("a.percent", 100 * a, 100 * model[0]);
  check.number("m.percent", 100 * m, 100 * model[1]);
  check.number("r.percent", 100 * r, 100 * model_r);
  check.number("consumers.percent", 100 * (m + r), 100 * (1 - model[0]));

  const auto [Q, B, C] = quadratic(in);
  const Expr x = symbol("x");
  check.witness(
      Witness("10-digit arithmetic, with a* from a root finder and r* = αm*/(γ + μ + (d − d_A)a*)")
          .rewritten(a, solve({Q * square(x) + B * x - C}, {x}, {1})[0])
          .rewritten(r, in.alpha * m / (in.gamma + in.mu + (in.d - in.dA) * a))
          .precision(10));
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, {"alcohol2012", "example-2.2"}, reproduce);
}
