// Where the paper's formulas and theorems are tried.
#pragma once

#include "alcohol2012/closed_forms.hpp"

namespace reprove::alcohol2012 {

// All the rates, with d ≥ d_A.
Domain any_rates(const Inputs& p);

// The model at a drawn a*, with the β and m* that make it an equilibrium, so that everything stays
// rational. Such a draw meets the hypotheses of Lemma 2.1, and every parameter set that meets them
// is of this form.
struct Trial {
  Inputs p;
  Expr a;
  Expr m;
  ClosedForms k;
  SecondRoute model;
  Domain any_noise;
  Domain small_noise;  // (4.9) holds
};
Trial trial(Check& check);

}  // namespace reprove::alcohol2012
