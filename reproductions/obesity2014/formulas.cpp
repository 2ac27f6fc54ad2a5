// Every displayed identity and inequality, as printed, against the model.
#include "obesity2014/formulas.hpp"

using namespace reprove;
using namespace reprove::obesity2014;

namespace {

void reproduce(Check& check) {
  const Trial t = trial(check);
  check_reduction(check);
  check_equilibrium(check, t);
  check_linearisation(check, t);

  const LinearTrial linear = linear_trial(check);
  check_lyapunov_matrix(check, linear);
  check_lemma_3_1(check, linear);
  check_lemma_3_2(check, linear);
  check_functional(check, linear);
  check_corollaries(check, linear);
}

}  // namespace

int main(int argc, char** argv) { return run(argc, argv, {"obesity2014", "formulas"}, reproduce); }
