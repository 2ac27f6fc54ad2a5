// The lemmas, the theorem and its corollaries against exact tests, and the paper's conclusion.
#pragma once

#include "reprove/reprove.hpp"

namespace reprove::alcohol2012 {

void check_theorems(Check& check);

}  // namespace reprove::alcohol2012
