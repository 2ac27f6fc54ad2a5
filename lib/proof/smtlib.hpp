// A problem in SMT-LIB, for a sceptic to give to a solver of their own.
#pragma once

#include <string>

#include "proof/problem.hpp"

namespace reprove::proof {

// A script that asks for a point of the domain at which the statement is false or has no value, so
// that `unsat` confirms the statement. It owes nothing to the prover's cases or certificates.
// Throws OutOfReach for an algorithm that has no algebraic form.
std::string to_smtlib(const Problem& problem);

}  // namespace reprove::proof
