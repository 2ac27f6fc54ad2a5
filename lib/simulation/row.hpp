// Paths are simulated in batches. A row holds one quantity for every path of a batch.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace reprove::simulation {

// Wide enough to spread the interpreter's cost per instruction over several vectors, and narrow
// enough for a batch to stay in the first-level cache.
inline constexpr std::size_t batch_size = 64;

struct alignas(64) Row : std::array<double, batch_size> {};

// One bit for each path of a batch.
using PathSet = std::uint64_t;

inline Row filled(double value) {
  Row row;
  row.fill(value);
  return row;
}

}  // namespace reprove::simulation
