#pragma once

#include "reprove/check.hpp"

namespace reprove::blowflies2023 {

// The exact regions of stability in (b, σ) and, for Remark 3.6, in (a, k).
void draw_charts(Check& check);

}  // namespace reprove::blowflies2023
