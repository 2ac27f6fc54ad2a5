#include "simulation/normals.hpp"

#include "simulation/highway.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simulation/normals.cpp"
#include <hwy/foreach_target.h>

#include "simulation/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::simulation::HWY_NAMESPACE {
namespace {

constexpr std::uint64_t bits_of_one = 0x3ff0000000000000;

Bits word(std::uint64_t value) { return hn::Set(Words(), value); }

// xoshiro256++ of Blackman and Vigna.
Bits next(std::array<Bits, 4>& s) {
  const Bits result = hn::RotateRight<64 - 23>(s[0] + s[3]) + s[0];
  const Bits s3 = s[3] ^ s[1];
  const Bits s2 = hn::Xor3(s[2], s[0], hn::ShiftLeft<17>(s[1]));
  s[1] = hn::Xor3(s[1], s[2], s[0]);
  s[0] = s[0] ^ s3;
  s[2] = s2;
  s[3] = hn::RotateRight<64 - 45>(s3);
  return result;
}

// The top 52 bits as a number in [1, 2).
Lanes fraction(const Bits& random) {
  return from_bits(hn::ShiftRight<12>(random) | word(bits_of_one));
}

// −ln u for u in (0, 1], with a relative error below 1e-13.
Lanes minus_log(const Lanes& u) {
  // u = 2^e m with √½ ≤ m < √2, and ln m = 2 atanh s.
  constexpr std::uint64_t bits_of_root_half = 0x3fe6a09e667f3bcd;
  const Bits offset = bits_of(u) + word(bits_of_one - bits_of_root_half);
  const Lanes m = from_bits((offset & word(0x000fffffffffffff)) + word(bits_of_root_half));
  const Lanes minus_e = (0x1p52 + 1023) - from_bits(hn::ShiftRight<52>(offset) | bits_of(0x1p52));
  const Lanes s = (m - 1) / (m + 1);
  return minus_e * 0.6931471805599453 -
         s * polynomial(s * s, 1.9999999999999472, 0.6666666667957926, 0.3999999489183238,
                        0.28572166145875727, 0.2217424991007749, 0.19608095639753054);
}

// Box–Muller, given the radius over √2. For θ uniform in ±π/4, (cos θ + sin θ, cos θ − sin θ)/√2 is
// uniform on the first quadrant's arc, and the two lowest bits choose the signs.
void store_pair(const Lanes& radius, const Bits& random, Row* pair, std::size_t path) {
  const Lanes x = fraction(random) - 1.5;  // θ = πx/2
  const Lanes square = x * x;
  const Lanes sine =
      x * polynomial(square, 1.57079632679489, -0.645964097504309, 0.07969262615574603,
                     -0.004681752591458209, 0.00016042926504495616, -3.556386260704784e-06);
  const Lanes cosine =
      polynomial(square, 0.9999999999999444, -1.2337005501201592, 0.25366950715370434,
                 -0.020863468002244645, 0.0009191617369539572, -2.4850963357813638e-05);
  const Bits first = bits_of(radius) ^ hn::ShiftLeft<63>(random);
  const Bits second = hn::OrAnd(bits_of(radius), hn::ShiftLeft<62>(random), bits_of(-0.0));
  store(from_bits(first) * (cosine + sine), pair[0], path);
  store(from_bits(second) * (cosine - sine), pair[1], path);
}

// Three passes over the rows, because the processor overlaps short iterations better than one long
// chain, and each pass keeps its constants in registers.
HWY_FLATTEN void fill_normals(Normals::State& state, Row* rows, std::size_t count,
                              double variance) {
  for (std::size_t path = 0; path < batch_size; path += Lanes::count) {
    std::array<Bits, 4> s{hn::Load(Words(), &state[0][path]), hn::Load(Words(), &state[1][path]),
                          hn::Load(Words(), &state[2][path]), hn::Load(Words(), &state[3][path])};
    for (std::size_t row = 0; row < count; row += 2) {
      store(2 - fraction(next(s)), rows[row], path);
      store(from_bits(next(s)), rows[row + 1], path);
    }
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < 4; ++i) {
      hn::Store(s[i], Words(), &state[i][path]);
    }
  }
  for (std::size_t row = 0; row < count; row += 2) {
    for (std::size_t path = 0; path < batch_size; path += Lanes::count) {
      store(variance * minus_log(load(rows[row], path)), rows[row], path);
    }
  }
  for (std::size_t row = 0; row < count; row += 2) {
    for (std::size_t path = 0; path < batch_size; path += Lanes::count) {
      store_pair(sqrt(load(rows[row], path)), bits_of(load(rows[row + 1], path)), &rows[row], path);
    }
  }
}

}  // namespace
}  // namespace reprove::simulation::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include <Random123/philox.h>

namespace reprove::simulation {

HWY_EXPORT(fill_normals);

Normals::Normals(std::uint64_t seed, std::uint64_t first_path, std::uint64_t stream) {
  for (std::size_t path = 0; path < batch_size; ++path) {
    const auto words = r123::Philox4x64()({{first_path + path, stream, 0, 0}}, {{seed, 0}});
    for (std::size_t i = 0; i < state_.size(); ++i) {
      state_[i][path] = words[i];
    }
  }
}

void Normals::fill(std::span<Row> rows, double variance) {
  HWY_DYNAMIC_DISPATCH(fill_normals)(state_, rows.data(), rows.size(), variance);
}

}  // namespace reprove::simulation
#endif
