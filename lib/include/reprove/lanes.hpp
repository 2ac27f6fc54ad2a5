// A SIMD vector of doubles as a scalar, for a model's CompiledStep. This is the only header that
// needs a library, Highway, and it is optional: without it a model is interpreted.
//
// Define HWY_TARGET_INCLUDE as the name of the source file, and include this before any header of
// Highway. The file is then compiled once for each instruction set, hence the unusual guard.
//
// Only operations that IEEE 754 rounds exactly are used, and no fused multiply-add, so every
// instruction set gives the same bits.

// Each target costs compile time. SSSE3 would serve only processors from before 2010, and the
// scalable vectors of Arm and RISC-V have no size, so cannot be members of Lanes. Those machines
// run the scalar and NEON code.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#include <hwy/foreach_target.h>

#if defined(REPROVE_LANES) == defined(HWY_TARGET_TOGGLE)
#ifdef REPROVE_LANES
#undef REPROVE_LANES
#else
#define REPROVE_LANES
#endif

#include <hwy/highway.h>

#include <array>
#include <cstddef>
#include <cstdint>

#include "reprove/simulation.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::simulation::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::ScalableTag<double>;
using Words = hn::ScalableTag<std::uint64_t>;
using Bits = hn::Vec<Words>;

struct Lanes {
  static constexpr std::size_t count = hn::MaxLanes(Doubles());

  Lanes(hn::Vec<Doubles> vector) : v(vector) {}      // NOLINT(google-explicit-constructor)
  Lanes(double x = 0) : v(hn::Set(Doubles(), x)) {}  // NOLINT(google-explicit-constructor)
  // Not trivial, so that a Lanes is passed in memory where a call is not inlined: the equations are
  // compiled for no instruction set in particular, and would look for it in other registers.
  Lanes(const Lanes& other) : v(other.v) {}
  Lanes& operator=(const Lanes& other) = default;

  hn::Vec<Doubles> v;
};

inline Lanes load(const Row& row, std::size_t path) { return hn::Load(Doubles(), &row[path]); }
inline void store(const Lanes& x, Row& row, std::size_t path) {
  hn::Store(x.v, Doubles(), &row[path]);
}
inline Bits bits_of(const Lanes& x) { return hn::BitCast(Words(), x.v); }
inline Lanes from_bits(const Bits& bits) { return hn::BitCast(Doubles(), bits); }

// The lanes of a comparison that hold, as the lowest bits.
template <class Tag>
std::uint64_t paths_of(Tag tag, const hn::Mask<Tag>& holds) {
  std::array<std::uint8_t, 8> bits{};
  hn::StoreMaskBits(tag, holds, bits.data());
  return bits[0];
}

inline Lanes operator-(const Lanes& x) { return hn::Neg(x.v); }
inline Lanes operator+(const Lanes& x, const Lanes& y) { return hn::Add(x.v, y.v); }
inline Lanes operator-(const Lanes& x, const Lanes& y) { return hn::Sub(x.v, y.v); }
inline Lanes operator*(const Lanes& x, const Lanes& y) { return hn::Mul(x.v, y.v); }
inline Lanes operator/(const Lanes& x, const Lanes& y) { return hn::Div(x.v, y.v); }
inline Lanes abs(const Lanes& x) { return hn::Abs(x.v); }
inline Lanes sqrt(const Lanes& x) { return hn::Sqrt(x.v); }
// Highway's Min and Max treat NaN differently on each instruction set; these return x if either is.
inline Lanes min(const Lanes& x, const Lanes& y) {
  return hn::IfThenElse(hn::Lt(y.v, x.v), y.v, x.v);
}
inline Lanes max(const Lanes& x, const Lanes& y) {
  return hn::IfThenElse(hn::Lt(x.v, y.v), y.v, x.v);
}

// c0 + c1 x + c2 x² + …, by pairs of terms, which halves the chain of dependent operations.
template <class... Rest>
HWY_INLINE Lanes polynomial(const Lanes& x, double c0, double c1, Rest... rest) {
  if constexpr (sizeof...(rest) == 0) {
    return c0 + c1 * x;
  } else {
    return c0 + c1 * x + x * x * polynomial(x, rest...);
  }
}

// Relative error below 5e-16 from −708 up to overflow. Below −708.1 it is 0, and NaN stays NaN.
inline Lanes exp(const Lanes& argument) {
  const Lanes x = min(max(argument, -708.4), 710);
  // x = k ln 2 + r. Adding 1.5 · 2⁵² rounds to an integer and leaves it in the low bits.
  constexpr double shift = 0x1.8p52 + 1022;
  const Lanes shifted = x * 1.4426950408889634 + shift;
  const Lanes k = shifted - shift;
  const Lanes r = x - k * 0x1.62e42feep-1 - k * 0x1.a39ef35793c76p-33;
  // 2 exp(r) by a Chebyshev fit on |r| ≤ ½ ln 2, then times 2^(k − 1), which cannot overflow early.
  const Lanes twice =
      2 + r * (2 + r * polynomial(r, 1.000000000000001, 0.3333333333333334, 0.08333333333314617,
                                  0.01666666666665227, 0.0027777777865017096, 0.0003968253974963167,
                                  4.9603008643380315e-05, 5.511451081257009e-06,
                                  5.525273555144643e-07, 5.0210428949502826e-08));
  return twice * from_bits(hn::ShiftLeft<52>(bits_of(shifted)));
}

// The drift and the noise of each state.
template <std::size_t States>
struct Rates {
  std::array<Lanes, States> drift;
  std::array<Lanes, States> noise;
};

// The body of a CompiledStep::Function, which should be marked HWY_FLATTEN. `equations` maps an
// array of the states followed by the delayed values to their Rates.
template <std::size_t States, std::size_t Delayed, class Equations>
void euler_maruyama(double step, Row* const* table, const Equations& equations) {
  constexpr std::size_t increments = States + Delayed;
  constexpr std::size_t next = increments + States;
  // A copy that no store can alias, so that the pointers stay in registers.
  std::array<Row*, next + States> rows{};
  HWY_UNROLL(16)
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i] = table[i];
  }
  for (std::size_t path = 0; path < batch_size; path += Lanes::count) {
    std::array<Lanes, States + Delayed> x;
    HWY_UNROLL(16)
    for (std::size_t i = 0; i < x.size(); ++i) {
      x[i] = load(*rows[i], path);
    }
    const Rates<States> rates = equations(x);
    HWY_UNROLL(16)
    for (std::size_t i = 0; i < States; ++i) {
      const Lanes dw = load(*rows[increments + i], path);
      store(x[i] + rates.noise[i] * dw + rates.drift[i] * step, *rows[next + i], path);
    }
  }
}

}  // namespace reprove::simulation::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
