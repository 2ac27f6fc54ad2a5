// The steps by which a constraint is turned into a variable, so that the sign of what remains
// shows in its coefficients. For bk > c with k > 0, put b = (c + s)/k with a slack s > 0.
#pragma once

#include <vector>

#include "proof/region.hpp"

namespace reprove::proof {

struct Move {
  // From the simplest to the dearest.
  enum class Kind {
    solve,  // an equation, for x
    slack,  // the constraint's value becomes the variable
    ratio,  // x is positive and below a bound, so its ratio to the gap becomes the variable
    dip,    // a parabola in x > 0 changes sign only if its middle coefficient outweighs the others
    split   // into cases, by the sign of `polynomial`
  };
  Kind kind;
  Polynomial polynomial;  // linear in x, but for a dip or a split
  Signs signs;
  Variable x = 0;
  int effort = 0;  // a guess, by which moves are ordered
};

// The most promising first, for a simplified region.
std::vector<Move> moves_for(const Region& region);
// Regions that are all empty only if `region` is.
std::vector<Region> after(const Move& move, const Region& region);
// The constraint that a search tries to contradict, while it turns the others into variables.
std::size_t target_of(const Region& region);

}  // namespace reprove::proof
