#include "alcohol2012/formulas.hpp"

namespace reprove::alcohol2012 {

void check_formulas(Check& check) {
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

}  // namespace reprove::alcohol2012
