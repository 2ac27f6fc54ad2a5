// Example 4.5: Theorem 4.3 at the noise of the surveys' sampling error.
#include "alcohol2012/closed_forms.hpp"

using namespace reprove;
using namespace reprove::alcohol2012;

namespace {

void reproduce(Check& check) {
  const Inputs in = parameters(check);  // the ledger gives this example its own σ₁, σ₂ and c
  const ClosedForms paper = closed_forms(in);
  const SecondRoute model = from_model(in);

  check.number("delta1", paper.delta1, model.delta(1));  // (4.8)
  check.number("delta2", paper.delta2, model.delta(2));
  check.relation("condition-4.9", noise_is_small(paper), noise_is_small(model));

  check.number("p11", paper.p11, model.p(1, 1));  // (4.7)
  check.number("p12", paper.p12, model.p(1, 2));
  check.number("p22", paper.p22, model.p(2, 2));

  check.number("lhs", delay_cost(paper), model.delay_cost());  // (4.13)
  check.relation("condition-4.13", delay_cost(paper) < in.c, model.delay_cost() < in.c);
  check.relation("stable", is_mean_square_stable(model.system()));
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, {"alcohol2012", "example-4.5"}, reproduce);
}
