#include "simulation/normals.hpp"

#include <bit>
#include <cmath>

#include "simulation/ziggurat.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simulation/normals.cpp"
#include "reprove/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::simulation::HWY_NAMESPACE {
namespace {

// xoshiro256++ of Blackman and Vigna.
Bits next(std::array<Bits, 4>& s) {
  const Bits result = hn::RotateRight<64 - 23>(s[0] + s[3]) + s[0];
  const Bits s3 = s[3] ^ s[1];
  const Bits shifted = hn::ShiftLeft<17>(s[1]);
  s[1] = hn::Xor3(s[2], s[0], s[1]);
  s[2] = hn::Xor3(s[2], s[0], shifted);
  s[0] = s[0] ^ s3;
  s[3] = hn::RotateRight<64 - 45>(s3);
  return result;
}

// Two vectors at a time, as each word must wait for the one before.
void draw_words(std::array<Normals::Words, 4>& state, std::span<Normals::Words> rows) {
  for (std::size_t first = 0; first < batch_size; first += 2 * Lanes::count) {
    const std::size_t second = first + Lanes::count;
    std::array<Bits, 4> a;
    std::array<Bits, 4> b;
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < 4; ++i) {
      a[i] = hn::Load(Words(), &state[i][first]);
      b[i] = hn::Load(Words(), &state[i][second]);
    }
    for (Normals::Words& row : rows) {
      hn::Store(next(a), Words(), &row[first]);
      hn::Store(next(b), Words(), &row[second]);
    }
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < 4; ++i) {
      hn::Store(a[i], Words(), &state[i][first]);
      hn::Store(b[i], Words(), &state[i][second]);
    }
  }
}

// One by one: gather instructions are slower than that on most processors.
void look_up_widths(const Ziggurat& ziggurat, const Normals::Words& words, Row& row) {
  HWY_UNROLL(64)
  for (std::size_t path = 0; path < batch_size; ++path) {
    row[path] = ziggurat.widths()[words[path] % Ziggurat::layers];
  }
}

// Turns a row of widths into normals. Returns the paths whose word was not sure to be accepted.
PathSet scale_widths(const Normals::Words& words, Row& row, const Lanes& deviation) {
  const hn::RebindToSigned<Words> integers;
  PathSet sure = 0;
  HWY_UNROLL(16)
  for (std::size_t path = 0; path < batch_size; path += Lanes::count) {
    const Bits word = hn::Load(Words(), &words[path]);
    const Lanes width = load(row, path);
    const Lanes position = from_bits(hn::ShiftRight<Ziggurat::position_shift>(word) ^
                                     hn::Set(Words(), Ziggurat::position_mask));
    const Bits signed_deviation =
        hn::OrAnd(bits_of(deviation), hn::ShiftLeft<63 - Ziggurat::sign_bit>(word), bits_of(-0.0));
    store((position - 1) * width * from_bits(signed_deviation), row, path);
    const auto bound = hn::BitCast(integers, hn::ShiftLeft<52>(bits_of(width)));
    sure |= paths_of(integers, hn::Lt(hn::BitCast(integers, word), bound)) << path;
  }
  return ~sure;
}

HWY_FLATTEN void fill_normals(Normals::State& state, Normals::Words* words, std::span<Row> rows,
                              double deviation) {
  const Ziggurat& ziggurat = Ziggurat::instance();
  draw_words(state.xoshiro, {words, rows.size()});
  for (std::size_t i = 0; i < rows.size(); ++i) {
    look_up_widths(ziggurat, words[i], rows[i]);
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (PathSet rest = scale_widths(words[i], rows[i], deviation); rest != 0; rest &= rest - 1) {
      const auto path = static_cast<std::size_t>(std::countr_zero(rest));
      rows[i][path] = ziggurat.normal(words[i][path], state.spare[path]) * deviation;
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
    const auto block = [&](std::uint64_t number) {
      return r123::Philox4x64()({{first_path + path, stream, number, 0}}, {{seed, 0}});
    };
    const auto words = block(0);
    for (std::size_t i = 0; i < state_.xoshiro.size(); ++i) {
      state_.xoshiro[i][path] = words[i];
    }
    state_.spare[path] = block(1)[0];
  }
}

void Normals::fill(std::span<Row> rows, double variance) {
  words_.resize(rows.size());
  HWY_DYNAMIC_DISPATCH(fill_normals)(state_, words_.data(), rows, std::sqrt(variance));
}

}  // namespace reprove::simulation
#endif
