// Example 3.4: Corollary 3.2 applies where Corollary 3.1 does not.
#include "obesity2014/examples.hpp"

using namespace reprove;
using namespace reprove::obesity2014;

namespace {

void reproduce(Check& check) {
  const Inputs in = with_deltas(parameters(check), check.input("delta1"), check.input("delta2"));
  const ClosedForms paper = closed_forms(in);
  const SecondRoute model = from_model(in);
  const Expr Rplus = R(paper, abs(paper.B0));
  const Expr model_Rplus = model.R(model.right_side());

  check.number("S", S(paper), model.S());  // (3.35)
  check.number("Rplus", Rplus, model_Rplus);
  check_Q(check, paper, model);

  check.relation("S.positive", S(paper) > 0, model.S() > 0);
  check.relation("Rplus.below.Q", Rplus < Q(paper), model_Rplus < model.Q());
  check.relation("noise", noise_is_small(paper), noise_is_small(model));
  check.relation("corollary-3.1.fails", !(noise_is_small(paper) && S(paper) < 0));
  check.relation("corollary-3.2", noise_is_small(paper) && R_is_below_Q(paper, abs(paper.B0)));
  check.relation("stable", is_mean_square_stable(model.system()));

  check.witness(deltas_as_fractions(check, "0.9", "0.95"));
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, {"obesity2014", "example-3.4"}, reproduce);
}
