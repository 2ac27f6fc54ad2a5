// Tells an equilibrium that is followed from the other solutions of its equations.
//
// Along the way that it is followed, it is an analytic function of the distance travelled. If a
// product of polynomials vanishes along that way, then so does one factor, all the way. So a factor
// that is not zero at one point of the branch can be divided out, as I can from I(bS − g).
#pragma once

#include <optional>

#include "expression/evaluator.hpp"
#include "expression/node.hpp"
#include "proof/budget.hpp"

namespace reprove::proof {

// The results of `call`, with the unknowns eliminated as far as the equations that remain are
// linear in one. `inputs` give the point of the branch. Nothing if the equations are not rational
// in the unknowns, or the equilibrium is not enclosed at that point.
std::optional<Unfolding> on_its_branch(const Expr& call, const Bindings& inputs, Budget& budget);

}  // namespace reprove::proof
