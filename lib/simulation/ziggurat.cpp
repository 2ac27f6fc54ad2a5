#include "simulation/ziggurat.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

namespace reprove::simulation {
namespace {

// The r at which 1,024 layers end exactly at the density's peak; exp(−r²/2); and a layer's area.
constexpr double tail_start = 4.038849846109504;
constexpr double tail_height = 0.0002869639270833275;
constexpr double layer_area = 0.001226324646353088;

// The C library's logarithm may differ in its last bit from one processor to another.
double portable_log(double x) {
  int exponent = 0;
  const double m = std::frexp(x * std::numbers::sqrt2, &exponent) * std::numbers::sqrt2;
  const double s = (m - 1) / (m + 1);  // ln m = 2 atanh s
  double series = 0;
  for (int k = 21; k > 0; k -= 2) {
    series = series * s * s + 2.0 / k;
  }
  return (exponent - 1) * std::numbers::ln2 + s * series;
}

std::uint64_t split_mix(std::uint64_t& state) {
  std::uint64_t z = state += 0x9e3779b97f4a7c15;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

// In (0, 1].
double uniform(std::uint64_t& state) {
  return static_cast<double>((split_mix(state) >> 11) + 1) * 0x1p-53;
}

// Marsaglia's rejection from an exponential.
double from_tail(std::uint64_t& spare) {
  for (;;) {
    const double excess = -portable_log(uniform(spare)) / tail_start;
    if (excess * excess < -2 * portable_log(uniform(spare))) {
      return tail_start + excess;
    }
  }
}

}  // namespace

Ziggurat::Ziggurat() {
  // The lowest layer is as wide as if the tail were a rectangle too.
  double width = layer_area / tail_height;
  for (std::size_t i = 0; i < layers; ++i) {
    floors_[i + 1] = floors_[i] + layer_area / width;
    const double above = std::sqrt(std::max(0.0, -2 * portable_log(floors_[i + 1])));
    const auto bound = static_cast<std::uint64_t>(above / width * 0x1p12) ^ 0x800;
    widths_[i] = std::bit_cast<double>((std::bit_cast<std::uint64_t>(width) & ~0xfffULL) | bound);
    width = above;
  }
}

const Ziggurat& Ziggurat::instance() {
  static const Ziggurat ziggurat;
  return ziggurat;
}

double Ziggurat::normal(std::uint64_t word, std::uint64_t& spare) const {
  for (;; word = split_mix(spare)) {
    const std::size_t i = word % layers;
    const double sign = 1 - 2 * static_cast<double>((word >> sign_bit) & 1);
    const double x =
        (std::bit_cast<double>((word >> position_shift) ^ position_mask) - 1) * widths_[i];
    if (i + 1 < layers && x < widths_[i + 1]) {
      return sign * x;
    }
    if (i == 0) {
      return sign * from_tail(spare);
    }
    // Only a decision hangs on this exp, and its last bit would change one in 10¹⁵ normals.
    if (floors_[i] + uniform(spare) * (floors_[i + 1] - floors_[i]) < std::exp(-x * x / 2)) {
      return sign * x;
    }
  }
}

}  // namespace reprove::simulation
