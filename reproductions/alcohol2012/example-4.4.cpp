// Example 4.4: Theorem 4.3 at strong noise.
#include "alcohol2012/closed_forms.hpp"

using namespace reprove;
using namespace reprove::alcohol2012;

namespace {

void reproduce(Check& check) {
  const Inputs in = parameters(check);
  const ClosedForms paper = closed_forms(in);
  const SecondRoute model = from_model(in);

  check.number("a11", paper.a11, -model.a(1, 1));  // (3.6)
  check.number("a21", paper.a21, model.a(2, 1));
  check.number("a22", paper.a22, -model.a(2, 2));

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
  return run(argc, argv, {"alcohol2012", "example-4.4"}, reproduce);
}
