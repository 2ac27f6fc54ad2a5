#include "relapse2017/formulas.hpp"

namespace reprove::relapse2017 {

void check_formulas(Check& check) {
  const Parameters p = parameters(check);
  check_reduction(check, p);  // Section 2

  check_equilibria(check, social_only(p));  // Section 3
  check_linear_parts(check, social_only(p));
  check_fold(check, social_only(p));
  check_global_stability(check, social_only(p));

  check_nullclines(check, p);  // Section 4
  check_trapping_region(check, p);
}

}  // namespace reprove::relapse2017
