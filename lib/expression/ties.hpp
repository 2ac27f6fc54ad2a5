// Comparisons whose two sides have enclosures that overlap.
#pragma once

#include <functional>

#include "expression/tape.hpp"

namespace reprove {

// The enclosure that was computed for a slot, or null if there is none.
using Enclosures = std::function<const Interval*(Slot)>;

// The left side less the right, without the terms that both have. So 1 − exp(−x) < 1 is decided at
// any precision.
Interval difference_of_sides(const Tape& tape, const Instruction& comparison,
                             const Enclosures& value_at);

// Whether the two sides of `comparison`, which overlap, agree to many digits of every term that
// went into them. So 1 − exp(−1000) does not tie with 1 until the precision shows exp(−1000), and
// no choice of units makes a tie.
bool is_tie(const Tape& tape, const Instruction& comparison, const Enclosures& value_at);

}  // namespace reprove
