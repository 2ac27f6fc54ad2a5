// The picture that the paper lacks.
#pragma once

#include "reprove/check.hpp"

namespace reprove::alcohol2012 {

// The figure "stability-chart": the exact region in σ₁ and σ₂, with the paper's conditions in it.
void draw_charts(Check& check);

}  // namespace reprove::alcohol2012
