// Every displayed identity and inequality, as printed, against the model.
#include "alcohol2012/formulas.hpp"

using namespace reprove;
using namespace reprove::alcohol2012;

namespace {

void reproduce(Check& check) {
  const Trial t = trial(check);
  check_normalisation(check);
  check_equilibrium(check, t);
  check_linearisation(check, t);
  check_matrix_form(check, t);

  const LinearTrial linear = linear_trial(check);
  check_lyapunov_matrix(check, linear);
  check_functional(check, linear);
  check_corollaries(check, linear);
  check_best_weight(check, t);
}

}  // namespace

int main(int argc, char** argv) { return run(argc, argv, {"alcohol2012", "formulas"}, reproduce); }
