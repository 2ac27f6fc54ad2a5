// Goes through the cases of a problem, and shows those in which it fails to be empty.
#pragma once

#include "proof/algebra.hpp"
#include "proof/prove.hpp"
#include "proof/unfolding.hpp"
#include "proof/verifier.hpp"

namespace reprove::proof {

// Sets `witness`, if it has none, to a point that meets the hypotheses. Throws OutOfReach.
Attempt analyse_cases(const UnfoldedProblem& problem, Algebra::Laws laws, Verifier& verifier,
                      Budget& budget, std::optional<Bindings>& witness);

}  // namespace reprove::proof
