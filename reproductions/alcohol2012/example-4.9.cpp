// Example 4.9: Corollary 4.8 at the noise of Example 4.4.
#include "alcohol2012/closed_forms.hpp"

using namespace reprove;
using namespace reprove::alcohol2012;

namespace {

void reproduce(Check& check) {
  const Inputs in = parameters(check);
  const ClosedForms paper = closed_forms(in);
  const SecondRoute model = from_model(in);

  check.number("S", S(paper), model.S());  // (4.21)
  check.number("R", R(paper, paper.B0), model.R(1));
  check.number("Q", Q(paper), model.Q());

  check.relation("S.positive", S(paper) > 0, model.S() > 0);
  check.relation("R.below.Q", R(paper, paper.B0) < Q(paper), model.R(1) < model.Q());
  check.relation("corollary-4.8", noise_is_small(paper) && R_is_below_Q(paper, paper.B0));
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, {"alcohol2012", "example-4.9"}, reproduce);
}
