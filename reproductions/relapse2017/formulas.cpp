// Every displayed formula, as printed, against the model.
#include "relapse2017/formulas.hpp"

using namespace reprove;
using namespace reprove::relapse2017;

int main(int argc, char** argv) {
  return run(argc, argv, {"relapse2017", "formulas"}, [](Check& check) {
    const Parameters p = parameters(check);
    check_reduction(check, p);  // Section 2

    check_equilibria(check, social_only(p));  // Section 3
    check_linear_parts(check, social_only(p));
    check_fold(check, social_only(p));
    check_global_stability(check, social_only(p));

    check_nullclines(check, p);  // Section 4
    check_trapping_region(check, p);
  });
}
