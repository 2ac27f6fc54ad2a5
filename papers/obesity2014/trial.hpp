// Where the paper's formulas and theorems are tried.
#pragma once

#include "obesity2014/from_model.hpp"

namespace reprove::obesity2014 {

// All the rates and the inflow.
Domain any_rates(const Inputs& p);

// Closed forms beside the second route, with the domains of the two lemmas.
struct Trial {
  Inputs p;
  Expr N;
  Expr S;
  ClosedForms k;
  SecondRoute model;
  Domain any_noise;
  Domain lemma_3_1;    // (3.6) and (3.7) hold
  Domain lemma_3_2;    // (3.20) and (3.21) hold
  Domain small_noise;  // either pair holds
};

// The model at a drawn N*, with the β and S* that make it an equilibrium, so that everything stays
// rational. Every parameter set with β > 0 and N* < 1 is of this form.
Trial trial(Check& check);

}  // namespace reprove::obesity2014
