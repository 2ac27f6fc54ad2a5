// The ziggurat method of Marsaglia and Tsang (2000), which is exact, tails included: the normal
// density is covered by layers of equal area, and a uniform point of a layer is kept if it lies
// under the density. The layers' widths are right to a relative 1e-12.
//
// A random word has, from the top, 52 bits of position, the sign, an unused bit and 10 bits of
// layer. No bit serves twice.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace reprove::simulation {

class Ziggurat {
 public:
  static constexpr std::size_t layers = 1024;
  static constexpr int sign_bit = 11;
  static constexpr int position_shift = 12;
  // Makes the shifted position a double in [1, 2) that grows with the word as a signed integer,
  // the only kind that every instruction set compares.
  static constexpr std::uint64_t position_mask = 0x3ff8000000000000;

  static const Ziggurat& instance();

  // Each layer's width, with a bound in its 12 lowest bits, so that one load fetches both: a word
  // below those bits shifted to the top is under the density for sure. 99.5% of words are.
  [[nodiscard]] const std::array<double, layers>& widths() const { return widths_; }

  // The standard normal of any word. It takes what more it needs from the SplitMix64 state `spare`.
  double normal(std::uint64_t word, std::uint64_t& spare) const;

 private:
  Ziggurat();

  std::array<double, layers> widths_{};
  std::array<double, layers + 1> floors_{};  // the density, unnormalised, at each layer's bottom
};

}  // namespace reprove::simulation
