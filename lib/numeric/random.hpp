#pragma once

#include <cmath>
#include <random>

namespace reprove {

// Evenly in (0, 1). The standard fixes the engine's output, but not that of its distributions.
inline double uniform_share(std::mt19937_64& random) {
  return std::ldexp(static_cast<double>(random() >> 11U) + 0.5, -53);
}

}  // namespace reprove
