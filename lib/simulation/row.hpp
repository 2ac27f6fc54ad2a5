// Paths are simulated in batches. A row holds one quantity for every path of a batch.
#pragma once

#include <cstdint>

#include "reprove/simulation.hpp"

namespace reprove::simulation {

// One bit for each path of a batch.
using PathSet = std::uint64_t;

inline Row filled(double value) {
  Row row;
  row.fill(value);
  return row;
}

}  // namespace reprove::simulation
