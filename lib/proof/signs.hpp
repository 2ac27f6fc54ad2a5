// Which signs a number may have.
#pragma once

#include <array>

namespace reprove::proof {

// A set: each sign is one bit.
enum class Signs : unsigned char {
  none = 0,
  negative = 1,
  zero = 2,
  non_positive = 3,
  positive = 4,
  non_zero = 5,
  non_negative = 6,
  any = 7
};

inline constexpr std::array<Signs, 3> each_sign{Signs::positive, Signs::negative, Signs::zero};

constexpr Signs operator|(Signs a, Signs b) {
  return static_cast<Signs>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}
constexpr Signs operator&(Signs a, Signs b) {
  return static_cast<Signs>(static_cast<unsigned>(a) & static_cast<unsigned>(b));
}
constexpr Signs operator~(Signs a) { return static_cast<Signs>(7U - static_cast<unsigned>(a)); }

constexpr bool meets(Signs a, Signs b) { return (a & b) != Signs::none; }
constexpr bool is_within(Signs a, Signs b) { return !meets(a, ~b); }
constexpr bool is_strict(Signs a) { return a == Signs::positive || a == Signs::negative; }
constexpr bool is_one_sided(Signs a) { return !is_within(Signs::non_zero, a); }
constexpr Signs sign_of(int x) {
  return x == 0 ? Signs::zero : x > 0 ? Signs::positive : Signs::negative;
}

// The signs of −x, xy, x + y and xⁿ.
constexpr Signs operator-(Signs a) {
  return (a & Signs::zero) | (meets(a, Signs::positive) ? Signs::negative : Signs::none) |
         (meets(a, Signs::negative) ? Signs::positive : Signs::none);
}
constexpr Signs operator*(Signs a, Signs b) {
  return (meets(a, Signs::positive) ? b : Signs::none) |
         (meets(a, Signs::negative) ? -b : Signs::none) | (a & Signs::zero);
}
constexpr Signs operator+(Signs a, Signs b) {
  if (meets(a & Signs::non_zero, -b)) {
    return Signs::any;
  }
  return ((a | b) & Signs::non_zero) | (a & b & Signs::zero);
}
constexpr Signs power(Signs a, long n) {
  if (n % 2 != 0) {
    return a;
  }
  const Signs unless_zero = meets(a, Signs::non_zero) ? Signs::positive : Signs::none;
  return n == 0 ? Signs::positive : unless_zero | (a & Signs::zero);
}

}  // namespace reprove::proof
