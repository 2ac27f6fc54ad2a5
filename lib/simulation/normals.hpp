// Gaussian noise for a batch of paths.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "simulation/row.hpp"

namespace reprove::simulation {

// Each path has its own xoshiro256++ generator, whose state is Philox4x64 of (path, stream) under
// the key `seed`; so a path's noise depends on nothing else, and no two paths share a state. Each
// word becomes one normal through the ziggurat of ziggurat.hpp.
class Normals {
 public:
  struct alignas(Row) Words : std::array<std::uint64_t, batch_size> {};
  struct State {
    std::array<Words, 4> xoshiro;
    Words spare;  // for the few normals that need more than one word
  };

  Normals(std::uint64_t seed, std::uint64_t first_path, std::uint64_t stream = 0);

  // The next normals of each path, with mean 0.
  void fill(std::span<Row> rows, double variance);

 private:
  State state_{};
  std::vector<Words> words_;  // scratch
};

}  // namespace reprove::simulation
