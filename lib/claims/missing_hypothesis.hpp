#pragma once

#include <string>

#include "claims/trial.hpp"

namespace reprove {

// A hypothesis that would keep the trial's obstacle out, such as "b - g > 0". Empty if none is
// seen.
std::string missing_hypothesis(const Context& context, const Condition& statement,
                               const Trial::Tally& tally);

}  // namespace reprove
