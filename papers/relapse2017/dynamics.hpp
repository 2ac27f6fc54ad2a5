// The steps by which the long-run behaviour of a flow in the plane is decided, from the model
// alone.
#pragma once

#include "relapse2017/model.hpp"

namespace reprove::relapse2017 {

// Of the flow times `weight`, at the symbols I and R.
Expr divergence(const Parameters& p, const Expr& weight);
// Of a function of I and R, along the flow.
Expr time_derivative(const Parameters& p, const Expr& function);

// On the three sides of Δ, level with the symbols I and R, the flow does not point outwards.
Condition points_inwards(const Parameters& p);
// That, and a negative Dulac divergence at (I, R). Where this holds throughout Δ, every solution
// tends to an equilibrium, by the theorem of Poincaré and Bendixson.
Condition settles(const Parameters& p);

Condition is_attractor(const Parameters& p, const Pair& equilibrium);
Condition is_saddle(const Parameters& p, const Pair& equilibrium);
// There is one endemic equilibrium, and it is asymptotically stable.
Condition has_one_stable_endemic(const Parameters& p);
// The same inputs, but with R₀ = 1 and ε = 0, leave an endemic equilibrium: the branch that meets
// E₀ there came from R₀ < 1.
Condition bifurcates_backwards(const Parameters& p);

}  // namespace reprove::relapse2017
