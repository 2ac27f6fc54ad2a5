#include "figures/scale.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/errors.hpp"

namespace reprove {
namespace {

// Beyond this a value is an overflow in all but name, and differences of values could overflow.
constexpr double largest = 1e150;
// Data that vary by less than this share of their size are constant, up to rounding.
constexpr double constant_share = 1e-9;
constexpr double most_intervals = 8;

double straighten(const Scale& scale, double value) {
  return scale.logarithmic ? std::log10(value) : value;
}

double bend(const Scale& scale, double value) {
  return scale.logarithmic ? std::pow(10.0, value) : value;
}

// 1, 2 or 5 times a power of ten; on a logarithmic axis, a whole number of decades.
double round_step(const Scale& scale, double least) {
  const double unit = std::pow(10.0, std::floor(std::log10(least)));
  double step = 10 * unit;
  for (const double factor : {5.0, 2.0, 1.0}) {
    step = factor * unit >= least ? factor * unit : step;
  }
  return scale.logarithmic ? std::max(step, 1.0) : step;
}

void check_ends(const Axis& axis, const Scale& scale) {
  for (const auto& end : {axis.from, axis.to}) {
    if (end && !(scale.admits(*end) && std::abs(*end) <= largest)) {
      throw InputError(fmt::format("the {}axis '{}' cannot end at {}",
                                   axis.logarithmic ? "logarithmic " : "", axis.label, *end));
    }
  }
  if (axis.from && axis.to && !(*axis.from < *axis.to)) {
    throw InputError(fmt::format("the axis '{}' must run upwards, not from {} to {}", axis.label,
                                 *axis.from, *axis.to));
  }
}

}  // namespace

bool Scale::admits(double value) const {
  return std::isfinite(value) && (!logarithmic || value > 0);
}

double Scale::share(double value) const {
  const double start = straighten(*this, from);
  return (straighten(*this, value) - start) / (straighten(*this, to) - start);
}

double Scale::at(double share) const {
  const double start = straighten(*this, from);
  return bend(*this, start + share * (straighten(*this, to) - start));
}

double Scale::step_for(double intervals) const {
  const double span = straighten(*this, to) - straighten(*this, from);
  return bend(*this, round_step(*this, span / intervals));
}

Scale fit_scale(const Axis& axis, const std::vector<double>& values) {
  Scale scale{.logarithmic = axis.logarithmic};
  check_ends(axis, scale);

  std::vector<double> seen;
  for (const double value : values) {
    if (scale.admits(value) && std::abs(value) <= largest && value >= axis.from.value_or(value) &&
        value <= axis.to.value_or(value)) {
      seen.push_back(straighten(scale, scale.logarithmic ? std::max(value, 1 / largest) : value));
    }
  }
  for (const auto& end : {axis.from, axis.to}) {
    if (end) {
      seen.push_back(straighten(scale, *end));
    }
  }
  double low = seen.empty() ? 0 : *std::min_element(seen.begin(), seen.end());
  double high = seen.empty() ? 1 : *std::max_element(seen.begin(), seen.end());

  // Constant data stand in the middle of an axis of some length.
  const double size = std::max(std::abs(low), std::abs(high));
  if (high - low <= std::max(constant_share * size, 1 / largest) && !(axis.from && axis.to)) {
    const double room = size > 1 / largest && !scale.logarithmic ? size / 10 : 1;
    low -= axis.from ? 0 : room;
    high += axis.to ? 0 : room;
  }

  const double step = round_step(scale, (high - low) / most_intervals);
  constexpr double slack = 1e-6;  // of a step: rounding error in the data adds no tick
  scale.from = axis.from.value_or(bend(scale, step * std::floor(low / step + slack)));
  scale.to = axis.to.value_or(bend(scale, step * std::ceil(high / step - slack)));
  if (!(scale.from < scale.to)) {  // only a logarithmic step can be so much longer than the data
    scale.from = axis.from.value_or(bend(scale, low - step));
    scale.to = axis.to.value_or(bend(scale, high + step));
  }
  scale.step = bend(scale, step);
  return scale;
}

Axis fitted(const Axis& axis, const std::vector<double>& values) {
  const Scale scale = fit_scale(axis, values);
  return {axis.label, scale.from, scale.to, axis.logarithmic};
}

std::vector<std::vector<Point>> placed(const std::vector<Contour>& contours,
                                       const std::function<Point(const Spot&)>& place) {
  std::vector<std::vector<Point>> pieces;
  for (const Contour& contour : contours) {
    std::ranges::transform(contour, std::back_inserter(pieces.emplace_back()), place);
  }
  return pieces;
}

}  // namespace reprove
