// The theorems of relapse2017, and what its Section 6 adds to them. The hypotheses are as printed;
// what follows from them is decided from the model alone.
#pragma once

#include "relapse2017/model.hpp"

namespace reprove::relapse2017 {

// All of them.
void check_theorems(Check& check);

void check_social_theorems(Check& check, const Parameters& p);   // Theorems 1–5 and Remark 6
void check_general_theorems(Check& check, const Parameters& p);  // Theorems 7 and 8
void check_discussion(Check& check, const Parameters& p);        // Section 6

}  // namespace reprove::relapse2017
