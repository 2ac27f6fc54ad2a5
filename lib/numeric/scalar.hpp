// What code that is generic in its scalar needs from double, Real, Interval and Rational alike.
#pragma once

#include <limits>
#include <type_traits>

#include "numeric/interval.hpp"
#include "numeric/rational.hpp"
#include "numeric/real.hpp"

namespace reprove {

// A scalar whose results are rounded, with no bound on the error.
template <class T>
concept Floating = std::is_same_v<T, double> || std::is_same_v<T, Real>;

inline double to_double(double x) { return x; }

template <class T>
T from_rational(const Rational& x) {
  if constexpr (std::is_same_v<T, double>) {
    return to_double(x);
  } else {
    return T(x);
  }
}

template <Floating T>
T epsilon() {
  if constexpr (std::is_same_v<T, double>) {
    return std::numeric_limits<double>::epsilon();
  } else {
    return Real(power_of_ten(-working_digits()));
  }
}

template <class T>
bool is_exact_zero(const T& x) {
  if constexpr (std::is_same_v<T, Interval>) {
    return x.is_zero();
  } else {
    return x == T();
  }
}

}  // namespace reprove
