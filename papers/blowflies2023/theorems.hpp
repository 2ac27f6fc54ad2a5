// The paper's conclusions, theorems, remarks and lemmas, against the exact mean-square test.
#pragma once

#include "reprove/reprove.hpp"

namespace reprove::blowflies2023 {

void check_theorems(Check& check);

}  // namespace reprove::blowflies2023
