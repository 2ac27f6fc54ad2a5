// Where the paper's formulas and theorems are tried.
#pragma once

#include "alcohol2012/closed_forms.hpp"

namespace reprove::alcohol2012 {

// Any positive rates, with d ≥ d_A.
Domain any_rates(const Inputs& p);

// Closed forms beside the second route, for all the values that the paper allows.
struct LinearTrial {
  Inputs p;
  ClosedForms k;
  SecondRoute model;
  Domain any_noise;
  Domain small_noise;  // (4.9) holds
};
// The linear part (3.7) with any positive coefficients, which is all that Section 4 asks of them.
// Its noise is any for which (4.4) has one solution.
LinearTrial linear_trial(Check& check);

// The model at a drawn a*, with the β and m* that make it an equilibrium, so that everything stays
// rational. Such a draw meets the hypotheses of Lemma 2.1, and every parameter set that meets them
// is of this form.
struct Trial : LinearTrial {
  Expr a;
  Expr m;
};
Trial trial(Check& check);
// The part of `small_noise` around the paper's values, for tests with delays, which are numerical.
Domain bounded_small_noise(const Trial& t);

}  // namespace reprove::alcohol2012
