// The paper's lemmas, remarks, theorem and corollaries, each tried against an exact test.
#pragma once

#include "reprove/reprove.hpp"

namespace reprove::obesity2014 {

// All of them.
void check_theorems(Check& check);

void check_equilibrium_lemmas(Check& check);     // Remark 1.1, Lemmas 1.1 and 1.2
void check_stability_lemmas(Check& check);       // Remarks 3.1–3.3, Lemmas 3.1 and 3.2
void check_sufficient_conditions(Check& check);  // Theorem 3.1, Corollaries 3.1–3.3

}  // namespace reprove::obesity2014
