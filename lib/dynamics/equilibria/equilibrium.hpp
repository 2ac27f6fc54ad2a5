// From a guess to an equilibrium that keeps its identity when the parameters change.
#pragma once

#include <string>
#include <vector>

#include "dynamics/doubt.hpp"
#include "expression/evaluator.hpp"
#include "reprove/model.hpp"

namespace reprove {

struct Equilibrium {
  std::vector<Expr> coordinates;
  Doubt doubt = {};  // whether the guess may mean another
};

// Whether `point` solves the equations for all values of the parameters.
bool solves_identically(const std::vector<Expr>& drift, const std::vector<Expr>& states,
                        const std::vector<Expr>& point, const Bindings& home);

// The equilibrium nearest to `guess` at the parameters `home`, followed from there to any others.
// Where the equilibria form a continuum, it is the guess itself or the one with the guess's
// conserved totals. Throws Undefined, with the reason, if the guess names none.
// `readings` are other values that the parameters may have had; if the guess means another
// equilibrium at one of them, it is in doubt. The coordinates carry any doubt.
Equilibrium locate_equilibrium(const Model& model, const std::vector<Expr>& guess,
                               const Bindings& home, const std::string& name,
                               const std::vector<Bindings>& readings = {});

// A guess of plain numbers whose conserved total is a parameter N, where the equations treat N as a
// population: the guess in proportion to N, with a doubt if the two only roughly agree. Any other
// guess is returned as it is.
Equilibrium in_proportion(const Model& model, const std::vector<Expr>& guess, const Bindings& home);

// Whether a conserved total, of all states or of those that are not zero at `point`, leaves the
// equilibria around it a continuum.
bool lies_on_a_continuum(const Model& model, const std::vector<Expr>& point, const Bindings& home);

// The linear part on the plane of the conserved totals, without the root 0 that each total adds.
LinearSystem linearise_within_totals(const Model& model, const std::vector<Expr>& point,
                                     const Bindings& home);

}  // namespace reprove
