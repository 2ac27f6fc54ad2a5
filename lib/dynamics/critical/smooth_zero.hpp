// Where a root crosses the axis: the one finder, for critical values and for diagrams.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "numeric/scalar.hpp"
#include "support/errors.hpp"

namespace reprove {

// Gaps are relative to `scale`. A secant over the gap d errs by about d², so the next is d^(3/2).
template <Floating T>
struct Secants {
  T scale;
  T first_gap;  // it must reach the zero
  T last_gap;
  std::array<int, 2> at = {-1, 1};  // the two points, in gaps from the estimate
};

// The zero of a smooth g near `centre`. It never asks for g at the zero itself, where an
// equilibrium may be singular. Nothing if g is not smooth there.
template <Floating T, class Growth>
std::optional<T> smooth_zero(const Growth& g, T centre, const Secants<T>& secants) try {
  using std::abs, std::sqrt;
  // At the last gap a smooth function soon leaves the centre where it is, and one with a kink moves
  // it.
  constexpr double settled_shift = 1e-3;
  constexpr int most_last_rounds = 3;
  const auto& [scale, first_gap, last_gap, at] = secants;
  T gap = first_gap;
  T reach = gap;  // how far the centre may still be from the zero
  for (int last_rounds = 0; last_rounds < most_last_rounds;) {
    const T first = g(centre + at[0] * gap * scale);
    const T second = g(centre + at[1] * gap * scale);
    const T shift = at[0] + (at[1] - at[0]) * first / (first - second);
    if (!(abs(shift) * gap < reach)) {
      break;
    }
    centre += shift * gap * scale;
    if (gap <= last_gap && abs(shift) < T(settled_shift)) {
      return centre;
    }
    last_rounds += gap <= last_gap ? 1 : 0;
    reach = std::max(gap, abs(shift) * gap);
    gap = std::max(gap * sqrt(gap), last_gap);
  }
  return std::nullopt;
} catch (const NoValue&) {
  return std::nullopt;
}

}  // namespace reprove
