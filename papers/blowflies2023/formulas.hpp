// The displayed formulas, as printed, against the equation (3.13) and its special case (1.1).
#pragma once

#include "reprove/reprove.hpp"

namespace reprove::blowflies2023 {

void check_formulas(Check& check);

}  // namespace reprove::blowflies2023
