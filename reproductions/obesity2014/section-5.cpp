// Section 5: the equilibrium to seven places, and the share with excess weight.
#include "obesity2014/examples.hpp"

using namespace reprove;
using namespace reprove::obesity2014;

namespace {

void reproduce(Check& check) {
  const Inputs in = parameters(check);
  const Equilibrium paper = equilibrium(in);
  const Expr percent = 100 * (paper.S + paper.O);

  check.relation("excess", 65 <= percent && percent < 75)
      .value(percent, 100 * (1 - equilibrium_from_model(in).N));
  check_shares(check, "E", in);

  check.witness(Witness(unrounded_mu_text).input(in.mu, unrounded_mu()));
}

}  // namespace

int main(int argc, char** argv) { return run(argc, argv, {"obesity2014", "section-5"}, reproduce); }
