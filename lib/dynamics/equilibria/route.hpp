// The way that parameters take, from one set of values at s = 0 to another at s = 1.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "numeric/scalar.hpp"

namespace reprove {

// Each moves evenly, on a logarithmic scale if it keeps its sign.
template <Floating T>
struct Route {
  Route(std::vector<T> start, std::span<const T> end)
      : from(std::move(start)), to(end.begin(), end.end()), growth(to.size()) {
    using std::log;
    for (std::size_t j = 0; j < to.size(); ++j) {
      growth[j] = keeps_sign(j) && from[j] != to[j] ? log(to[j] / from[j]) : T();
    }
  }

  [[nodiscard]] std::vector<T> at(const T& s) const {
    using std::exp;
    std::vector<T> values = to;
    for (std::size_t j = 0; j < values.size() && s != T(1); ++j) {
      if (from[j] != to[j]) {
        values[j] = keeps_sign(j) ? from[j] * exp(s * growth[j]) : from[j] + s * (to[j] - from[j]);
      }
    }
    return values;
  }

  // A parameter that passes zero is measured by its ends, and one that starts or ends there by a
  // small share of its range.
  [[nodiscard]] double pace(double s) const {
    constexpr double least_share = 1e-6;
    double fastest = least_share;
    for (std::size_t j = 0; j < to.size(); ++j) {
      const double a = to_double(from[j]);
      const double b = to_double(to[j]);
      const double span = std::abs(b - a);
      const double size = std::max(
          {std::abs(a + s * (b - a)), std::min(std::abs(a), std::abs(b)), least_share * span});
      if (span > 0) {
        fastest = std::max(fastest, keeps_sign(j) ? std::abs(std::log(b / a)) : span / size);
      }
    }
    return fastest;
  }

  [[nodiscard]] bool keeps_sign(std::size_t j) const { return from[j] * to[j] > T(); }

  std::vector<T> from;
  std::vector<T> to;
  std::vector<T> growth;  // log(to/from)
};

}  // namespace reprove
