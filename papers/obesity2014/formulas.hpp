// The paper's displayed formulas, section by section, each against the model.
#pragma once

#include "obesity2014/trial.hpp"

namespace reprove::obesity2014 {

// All of them.
void check_formulas(Check& check);

void check_reduction(Check& check);                              // Section 1.1
void check_equilibrium(Check& check, const Trial& t);            // Section 1.2
void check_linearisation(Check& check, const Trial& t);          // Section 2, to Remark 3.1
void check_lyapunov_matrix(Check& check, const LinearTrial& t);  // (3.8)–(3.16)
void check_lemma_3_1(Check& check, const LinearTrial& t);        // the rest of its proof
void check_lemma_3_2(Check& check, const LinearTrial& t);        // its proof
void check_functional(Check& check, const LinearTrial& t);       // the proof of Theorem 3.1
void check_corollaries(Check& check, const LinearTrial& t);      // (3.30) onwards

// The right side of (1.2), where `heavier` is ∫ (S(t − s) + O(t − s)) dK(s).
std::vector<Expr> three_class_drift(const Inputs& p, const Expr& N, const Expr& S, const Expr& O,
                                    const Expr& heavier);

}  // namespace reprove::obesity2014
