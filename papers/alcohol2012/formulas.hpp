// The paper's displayed formulas, section by section, each against the model.
#pragma once

#include "alcohol2012/trial.hpp"

namespace reprove::alcohol2012 {

// All of them.
void check_formulas(Check& check);

void check_normalisation(Check& check);                          // Section 2.1
void check_equilibrium(Check& check, const Trial& t);            // Section 2.2
void check_linearisation(Check& check, const Trial& t);          // Section 3
void check_matrix_form(Check& check, const Trial& t);            // (4.2) and (4.9)
void check_lyapunov_matrix(Check& check, const LinearTrial& t);  // Section 4, to Lemma 4.2
void check_functional(Check& check, const LinearTrial& t);       // the proof of Theorem 4.3
void check_corollaries(Check& check, const LinearTrial& t);      // (4.21) and after
void check_best_weight(Check& check, const Trial& t);            // (4.22)

}  // namespace reprove::alcohol2012
