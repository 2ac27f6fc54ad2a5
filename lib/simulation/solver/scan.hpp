// The search of a solved step for what its stages did not see: a switch, a pole or a short pulse.
//
// The formulas are bounded over pieces of the step, and a piece is halved until they are gentle on
// it. The bounds only say where to look. A step is refused on the evidence of a point alone.
#pragma once

#include <cstddef>

#include "simulation/solver/step.hpp"

namespace reprove::simulation {

struct Finding {
  enum class Kind {
    smooth,  // the step holds up to θ
    kink,    // the same, and there a switch has just turned, or a formula is singular
    pulse,   // the step is wrong at θ
  };

  Kind kind = Kind::smooth;
  double theta = 1;
  std::size_t probes = 0;  // what the search cost
};

Finding scan(Step& step);

}  // namespace reprove::simulation
