// What several of the paper's examples share.
#pragma once

#include <string>

#include "obesity2014/from_model.hpp"

namespace reprove::obesity2014 {

// States the numbers <name>.N, <name>.S and <name>.O: the equilibrium at `p`, by both routes.
void check_shares(Check& check, const std::string& name, const Inputs& p);

// The μ that gives the paper's digits: one over the 41 years from 24 to 65, in weeks.
inline constexpr const char* unrounded_mu_text = "μ = 1/2132 (41 years of 52 weeks)";
Expr unrounded_mu();

// For Examples 3.3 and 3.4: that μ, with δ₁ and δ₂ at these fractions of the bound in (3.21).
Witness deltas_as_fractions(Check& check, const std::string& first, const std::string& second);
// States Q, with the mistake that gives the printed value in both examples.
void check_Q(Check& check, const ClosedForms& paper, const SecondRoute& model);

}  // namespace reprove::obesity2014
