#include "obesity2014/formulas.hpp"

namespace reprove::obesity2014 {

void check_formulas(Check& check) {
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

}  // namespace reprove::obesity2014
