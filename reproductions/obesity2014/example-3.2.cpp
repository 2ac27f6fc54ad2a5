// Example 3.2: Theorem 3.1 at the paper's noise levels.
#include "obesity2014/examples.hpp"

using namespace reprove;
using namespace reprove::obesity2014;

namespace {

void reproduce(Check& check) {
  const Inputs in = parameters(check);
  const ClosedForms paper = closed_forms(in);
  const SecondRoute model = from_model(in);

  check.number("delta1", paper.delta1, model.delta(1));  // (3.5)
  check.number("delta2", paper.delta2, model.delta(2));
  check.number("bound", paper.noise_bound, noise_bound(model));  // (3.21)
  check.relation("condition-3.20", paper.a21 > 0, model.a(2, 1) > 0);
  check.relation("condition-3.21", max(paper.delta1, paper.delta2) < paper.noise_bound,
                 max(model.delta(1), model.delta(2)) < noise_bound(model));

  check.number("p11", paper.p11, model.p(1, 1));  // (3.11)
  check.number("p12", paper.p12, model.p(1, 2));
  check.number("p22", paper.p22, model.p(2, 2));

  check.number("lhs", delay_cost(paper), model.delay_cost());  // (3.25)
  check.relation("condition-3.25", delay_cost(paper) < in.c, model.delay_cost() < in.c);
  check.relation("stable", is_mean_square_stable(model.system()));

  check.witness(
      Witness(std::string(unrounded_mu_text) + ", with δ₁ and δ₂ at 0.9 and 0.95 of det(A)/|Tr(A)|")
          .input(in.mu, unrounded_mu())
          .input(in.sigma1, sqrt(2 * 0.9_x * paper.noise_bound))
          .input(in.sigma2, sqrt(2 * 0.95_x * paper.noise_bound)));
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, {"obesity2014", "example-3.2"}, reproduce);
}
