// Z3's decision procedure for polynomial inequalities, nlsat (Jovanović and de Moura, 2012). Only
// solver.cpp includes Z3.
#pragma once

#include <string>
#include <vector>

#include "proof/region.hpp"

namespace reprove::proof {

struct SolverAnswer {
  enum class Finding { empty, inhabited, unknown };
  Finding finding = Finding::unknown;
  std::vector<Rational> point = {};  // of an inhabited region; irrational coordinates are rounded
};

// Unknown too for a region that is too large to be given to the solver.
SolverAnswer ask_solver(const Region& region, Ring& ring);

}  // namespace reprove::proof
