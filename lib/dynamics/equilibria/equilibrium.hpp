// From a guess to an equilibrium that keeps its identity when the parameters change.
#pragma once

#include <string>
#include <vector>

#include "expression/evaluator.hpp"
#include "reprove/model.hpp"

namespace reprove {

struct Equilibrium {
  std::vector<Expr> coordinates;
  // Set if the guess could as well mean another equilibrium. No claim on it is then an erratum.
  std::string doubt = {};
};

// Whether `point` solves the equations for all values of the parameters.
bool solves_identically(const std::vector<Expr>& drift, const std::vector<Expr>& states,
                        const std::vector<Expr>& point, const Bindings& home);

// The equilibrium nearest to `guess` at the parameters `home`, followed from there to any others.
// Where the equilibria form a continuum, it is the guess itself or the one with the guess's
// conserved totals. Throws Undefined, with the reason, if the guess names none.
Equilibrium locate_equilibrium(const Model& model, const std::vector<Expr>& guess,
                               const Bindings& home, const std::string& name);

// Whether a conserved total, of all states or of those that are not zero at `point`, leaves the
// equilibria around it a continuum.
bool lies_on_a_continuum(const Model& model, const std::vector<Expr>& point, const Bindings& home);

// The linear part on the plane of the conserved totals, without the root 0 that each total adds.
LinearSystem linearise_within_totals(const Model& model, const std::vector<Expr>& point,
                                     const Bindings& home);

}  // namespace reprove
