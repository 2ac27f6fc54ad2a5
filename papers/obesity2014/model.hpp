// The equations as a Model in the states N and S; the obese are O = 1 − N − S.
#pragma once

#include <vector>

#include "obesity2014/equations.hpp"
#include "reprove/reprove.hpp"

namespace reprove::obesity2014 {

// The ledger's inputs. Refuses N0 + S0 > 1.
Parameters<Expr> parameters(Check& check);

// (2.1), with its noise centred on `equilibrium` = (N*, S*). The kernel is the delay h by default.
Model model(const Parameters<Expr>& p, const std::vector<Expr>& equilibrium);
Model model(const Parameters<Expr>& p, const std::vector<Expr>& equilibrium, const Kernel& kernel);

// (N*, S*) from (1.4) alone, by Newton's method: the feasible equilibrium with the least N.
std::vector<Expr> model_equilibrium(const Parameters<Expr>& p);

}  // namespace reprove::obesity2014
