// Where the formulas and theorems of relapse2017 are tried.
#pragma once

#include "relapse2017/model.hpp"

namespace reprove::relapse2017 {

// Any positive N, μ and γ, and any σ > 1, as the paper assumes.
Domain rates(const Parameters& p);
// These and β.
Domain social_inputs(const Parameters& p);
// These and ε > 0.
Domain all_inputs(const Parameters& p);
// `domain` with (I, R) anywhere inside Δ.
Domain with_state(const Domain& domain, const Parameters& p);

// Inputs of which one follows from a variable of the domain.
struct Family {
  Parameters p;
  Domain domain;
};
// rates() and any R₀ > 0, which sets β.
Family by_R0(const Parameters& p);

// ε = 0, and N is such that `rest` is an endemic equilibrium: so all is rational in the variables.
struct AtRest {
  Parameters p;
  Domain domain;
  Pair rest;
};
AtRest at_rest(const Parameters& p);
// Its domain, with (I, R) anywhere else in the open quadrant.
Domain away_from_rest(const AtRest& at);

}  // namespace reprove::relapse2017
