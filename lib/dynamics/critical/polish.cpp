// From a bracket about a change of stability to its place at the working precision.
#include <fmt/core.h>

#include "dynamics/critical/family.hpp"
#include "dynamics/critical/smooth_zero.hpp"
#include "support/errors.hpp"

namespace reprove::stability {
namespace {

// Relative to the scale: wider than a bracket, and clear of the singular point within it.
constexpr double first_gap = 2e-5;

// Rounding may limit a result near a singular point to two thirds of the digits.
template <Floating T>
T attainable() {
  using std::pow;
  return std::is_same_v<T, double> ? epsilon<T>() : pow(epsilon<T>(), T(2) / 3);
}

template <Floating T>
Secants<T> secants_from(const T& scale, double gap) {
  using std::sqrt;
  return {scale, T(gap), sqrt(attainable<T>())};
}

// Along the arc through a fold det Δ(0) passes zero, and the parameter turns.
template <Floating T>
std::optional<Change<T>> fold_of(const Family<T>& family, const Bracket& bracket) try {
  using std::abs, std::sqrt;
  const T way(bracket.stable_side() * bracket.scale * first_gap);
  const std::vector<T> near = family.place(T(bracket.stable_end()) + way);
  const std::vector<T> further = family.place(T(bracket.stable_end()) + 4 * way);
  const auto motion = [&](std::size_t i) {
    return near[i] == further[i] ? T()
                                 : abs(near[i] - further[i]) / (abs(near[i]) + abs(further[i]));
  };
  std::size_t k = 0;
  for (std::size_t i = 1; i + 1 < near.size(); ++i) {
    k = motion(i) > motion(k) ? i : k;
  }
  // The distance from the fold goes as the square root of the parameter's.
  const T half_way = near[k] - further[k];
  const auto at_zero = [&](const T& x) {
    const auto f = characteristic_function(family.on_arc(near, k, x).system, Complex<T>());
    return f.scale.re * f.value.re;
  };
  const std::optional<T> value =
      smooth_zero(at_zero, near[k] + half_way,
                  secants_from(abs(half_way) / T(std::sqrt(first_gap)), std::sqrt(first_gap) / 2));
  if (!value) {
    return std::nullopt;
  }
  std::vector<T> fold = family.on_arc(near, k, *value).place;
  if (abs(fold.back() - T(bracket.after)) > abs(way)) {
    return std::nullopt;
  }
  return Change<T>{fold.back(), true, k, fold};
} catch (const NoValue&) {
  return std::nullopt;
}

// By bisection, for a root that reaches the axis with an infinite slope, as at the
// fold of a closed form. It must reach the axis: a jump is no bifurcation.
template <Floating T>
std::optional<T> rough_zero(const Family<T>& family, const Bracket& bracket) {
  using std::abs;
  const auto growth = [&](const T& parameter) {
    try {
      return kth_root(family(parameter), 1).re;
    } catch (const NoValue&) {
      return T(1);
    }
  };
  const T width(bracket.stable_side() * (bracket.after - bracket.before));
  T stable = T(bracket.stable_end());
  T other = stable - 2 * width;
  const T at_first = growth(stable + 10 * width);
  while (abs(stable - other) > 4 * attainable<T>() * T(bracket.scale)) {
    const T middle = (stable + other) / 2;
    (growth(middle) < T() ? stable : other) = middle;
  }
  return at_first < T() && growth(stable) > at_first / 10 ? std::optional(stable) : std::nullopt;
}

}  // namespace

template <Floating T>
Change<T> polish_change(const Family<T>& family, const Bracket& bracket) {
  const auto growth = [&](const T& parameter) { return kth_root(family(parameter), 1).re; };
  Secants<T> secants = secants_from(T(bracket.scale), first_gap);
  if (const auto value = smooth_zero(growth, T(bracket.after), secants)) {
    return {*value};
  }
  const bool ends = family.has_branch() && !bracket.absence.empty();
  if (const std::optional<Change<T>> fold = ends ? fold_of(family, bracket) : std::nullopt) {
    return *fold;
  }
  // On the stable side the root is smooth up to a pitchfork, and where two roots cross together.
  secants.at = {bracket.stable_side(), 2 * bracket.stable_side()};
  if (const auto value = smooth_zero(growth, T(bracket.after), secants)) {
    return {*value, ends};
  }
  if (const auto value = family.has_branch() ? std::nullopt : rough_zero(family, bracket)) {
    return {*value};
  }
  throw Undefined(
      bracket.absence.empty()
          ? fmt::format(
                "singular: stability changes near {:.7g}, but no root crosses the axis there",
                bracket.after)
          : fmt::format("the system ceases to exist at {:.6g}, though no root reaches the axis: {}",
                        bracket.after, bracket.absence));
}
template Change<double> polish_change(const Family<double>&, const Bracket&);
template Change<Real> polish_change(const Family<Real>&, const Bracket&);

}  // namespace reprove::stability
