// Where the paper's formulas and theorems are tried.
#pragma once

#include "obesity2014/from_model.hpp"

namespace reprove::obesity2014 {

// Any positive rates, and any inflow that has some obese.
Domain any_rates(const Inputs& p);

// Closed forms beside the second route, for all the values that the paper allows.
struct LinearTrial {
  Inputs p;
  ClosedForms k;
  SecondRoute model;
  Domain any_noise;
  Domain lemma_3_1;    // (3.6) and (3.7) hold
  Domain lemma_3_2;    // (3.20) and (3.21) hold
  Domain small_noise;  // either pair holds
};
// The linear part (2.4) with any coefficients that have the signs of (2.3) and (3.4), which is all
// that Section 3 asks of them. Its noise is any for which (3.8) has one solution.
LinearTrial linear_trial(Check& check);

// The model at a drawn N*, with the β and S* that make it an equilibrium, so that everything stays
// rational. Every parameter set with β > 0 and N* < 1 is of this form.
struct Trial : LinearTrial {
  Expr N;
  Expr S;
};
Trial trial(Check& check);
// The part of `small_noise` around the paper's values, for tests with delays, which are numerical.
Domain bounded_small_noise(const Trial& t);

// (3.34) and (3.35) divide by B₀ and D₀.
Domain where_f_is_defined(const LinearTrial& t);

}  // namespace reprove::obesity2014
