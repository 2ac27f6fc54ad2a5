// The [equilibria] of a paper file.
#pragma once

#include "language/paper.hpp"

namespace reprove::paper_file {

// A guess that names no equilibrium is a fault of the file only where something uses it.
void define_equilibrium(Paper& paper, Definition& equilibrium);

// The parameters as the file gives them, whatever --set says.
Bindings own_parameters(const Paper& paper);

// `stable` as a claim about the equilibrium. Where equilibria form a continuum, 0 is always a root
// and a paper means stability in the other directions, so the statement never accuses it.
Condition as_stability_of(const Paper& paper, const Definition& equilibrium,
                          const Condition& stable);

// Prepares `value` for quantities to be replaced in it: a closed form of an equilibrium that would
// cease to solve the equations gives way to the equilibrium itself.
Value with_equilibria_followed(const Paper& paper, const Value& value,
                               const std::vector<Expr>& from, const std::vector<Expr>& to);

}  // namespace reprove::paper_file
