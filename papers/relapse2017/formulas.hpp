// The displayed formulas of relapse2017, by section. In each comparison the left side is as printed
// and the right side comes from the model.
#pragma once

#include "relapse2017/model.hpp"

namespace reprove::relapse2017 {

// All of them.
void check_formulas(Check& check);

void check_reduction(Check& check, const Parameters& p);         // (1)–(6)
void check_equilibria(Check& check, const Parameters& p);        // (7)–(11)
void check_linear_parts(Check& check, const Parameters& p);      // (12)–(18)
void check_fold(Check& check, const Parameters& p);              // (19)–(23)
void check_global_stability(Check& check, const Parameters& p);  // (24)–(32)
void check_nullclines(Check& check, const Parameters& p);        // (33)–(36)
void check_trapping_region(Check& check, const Parameters& p);   // (37) and the text around it

}  // namespace reprove::relapse2017
