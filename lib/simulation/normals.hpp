// Gaussian noise for a batch of paths.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "simulation/row.hpp"

namespace reprove::simulation {

// Each path has its own xoshiro256++ generator, whose state is Philox4x64 of (path, stream) under
// the key `seed`; so a path's noise depends on nothing else, and no two paths share a state.
//
// The Box–Muller transform turns two 52-bit uniforms into two normals. They are within 1e-12 of the
// exact transform's, and reach to 8.49 standard deviations.
class Normals {
 public:
  using State = std::array<std::array<std::uint64_t, batch_size>, 4>;

  Normals(std::uint64_t seed, std::uint64_t first_path, std::uint64_t stream = 0);

  // The next normals of each path, with mean 0. The number of rows must be even.
  void fill(std::span<Row> rows, double variance);

 private:
  alignas(Row) State state_{};
};

}  // namespace reprove::simulation
