// Remark 3.2: the β above which a₂₁ is positive.
#include "obesity2014/examples.hpp"

using namespace reprove;
using namespace reprove::obesity2014;

namespace {

void reproduce(Check& check) {
  const Inputs in = parameters(check);
  const Expr a21 = closed_forms(in).a21;  // (2.3)
  const Expr model_a21 = from_model(in).a(2, 1);

  check.number("threshold", sign_threshold(in), sign_threshold_from_model(in));
  check.relation("above", in.beta > sign_threshold(in), in.beta > sign_threshold_from_model(in));
  check.number("a21", a21, model_a21);
  check.relation("condition-3.20", a21 > 0, model_a21 > 0);

  check.witness(Witness(unrounded_mu_text).input(in.mu, unrounded_mu()));
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, {"obesity2014", "remark-3.2"}, reproduce);
}
