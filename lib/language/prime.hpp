// A prime transposes a matrix, but in a paper it far more often marks a derivative.
#pragma once

#include "language/compiler.hpp"

namespace reprove::paper_file {

// The transpose that `primed` stands for. Refuses it where a derivative may be meant.
Value compile_prime(Compiler& compiler, const Syntax& primed);

// Refuses f' as a whole side of a comparison, where the scalar f has no reason to be transposed.
void refuse_primed_side(const Compiler& compiler, const Syntax& side, const Value& value);

}  // namespace reprove::paper_file
