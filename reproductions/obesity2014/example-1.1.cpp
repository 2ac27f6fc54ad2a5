// Example 1.1: the equilibrium for Valencia, and three variants of it.
#include "obesity2014/examples.hpp"

using namespace reprove;
using namespace reprove::obesity2014;

namespace {

void reproduce(Check& check) {
  const Inputs in = parameters(check);
  check.number("O0", 1 - in.N0 - in.S0);  // (1.3)
  check_shares(check, "E", in);           // (1.10), (1.6), (1.3)

  const Inputs beta0 = without_transmission(in);
  const Expr bound = in.N0 + k_of(in) * in.S0;
  check_shares(check, "beta0", beta0);
  check.number("beta0.bound", bound, inflow_bound_from_model(in));
  check.relation("beta0.above", equilibrium(beta0).N > bound,
                 equilibrium_from_model(beta0).N > inflow_bound_from_model(in));

  const Inputs pure = with_normal_weight_inflow(in);
  check.number("pure.threshold", epidemic_threshold(in), epidemic_threshold_from_model(in));
  check.relation("pure.above", in.beta > epidemic_threshold(in),
                 in.beta > epidemic_threshold_from_model(in));
  check_shares(check, "pure", pure);
  check_shares(check, "pure.beta0", without_transmission(pure));

  check.witness(Witness("O* = 1 − N* − S* from the printed N* and S*")
                    .as_printed("beta0.N")
                    .as_printed("beta0.S"));
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, {"obesity2014", "example-1.1"}, reproduce);
}
