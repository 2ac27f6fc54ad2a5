// Which definitions a formula uses, and the order in which they can be made.
#pragma once

#include "language/paper.hpp"

namespace reprove::paper_file {

// Calls `define` on every definition, each after those that it uses. One for which it throws an
// InputError, or that is part of a cycle, is faulty.
void define_in_order(Paper& paper, void (*define)(Paper&, Definition&));

// Throws a FollowOnFault if this name or call itself stands for a faulty definition, or reads one.
void require_sound_uses(Paper& paper, const Syntax& syntax);

}  // namespace reprove::paper_file
