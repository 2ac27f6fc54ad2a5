#include "figures/equilibria.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/errors.hpp"

namespace reprove {
namespace {

// Newton's method finds a double root to only half the digits.
bool is_same(const Coordinates& a, const Coordinates& b, const Coordinates& size) {
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (std::abs(a[i] - b[i]) > 1e-5 * std::max(size[i], std::abs(a[i]))) {
      return false;
    }
  }
  return true;
}

bool is_on(const Scale& scale, double value) {
  return scale.admits(value) && std::abs(scale.share(value) - 0.5) <= 0.5 + 1e-9;
}

}  // namespace

RestPoints::RestPoints(const Model& model, const Bindings& inputs, const Condition& region)
    : newton_(find_equilibrium(model, model.states), model.states, inputs),
      jacobian_(jacobian(steady_drift(model), model.states).entries(), model.states, inputs),
      growth_({root_re(linearise({model.states, model.drift, {}}, model.states), 1)}, model.states,
              inputs),
      region_({region.indicator()}, model.states, inputs) {}

std::vector<RestPoint> RestPoints::near(const std::vector<Coordinates>& guesses) const {
  const Coordinates size = coordinate_sizes(guesses);
  std::vector<RestPoint> found;
  for (const Coordinates& guess : guesses) {
    Coordinates state;
    try {
      state = newton_(guess);
    } catch (const NoValue&) {
      continue;
    }
    for (std::size_t i = 0; i < state.size(); ++i) {  // a root on an axis must not miss the region
      state[i] = std::abs(state[i]) < 1e-11 * size[i] ? 0 : state[i];
    }
    const auto is_known = [&](const RestPoint& other) { return is_same(state, other.state, size); };
    if (in_region(state) && std::ranges::none_of(found, is_known)) {
      found.push_back(classify(state));
    }
  }
  return found;
}

std::vector<RestPoint> RestPoints::within(const Scale& first, const Scale& second,
                                          std::vector<Coordinates> guesses) const {
  constexpr int intervals = 10;
  for (int i = 0; i <= intervals; ++i) {
    for (int j = 0; j <= intervals; ++j) {
      guesses.push_back({first.at(1.0 * i / intervals), second.at(1.0 * j / intervals)});
    }
  }
  std::vector<RestPoint> found = near(guesses);
  std::erase_if(found, [&](const RestPoint& point) {
    return !is_on(first, point.state[0]) || !is_on(second, point.state[1]);
  });
  std::ranges::sort(found, {}, &RestPoint::state);
  return found;
}

bool RestPoints::in_region(const Coordinates& state) const {
  try {
    return region_(state)[0] != 0;
  } catch (const NoValue&) {
    return false;
  }
}

std::vector<double> RestPoints::jacobian_at(const Coordinates& state) const {
  return jacobian_(state);
}

double RestPoints::pace(const Coordinates& state) const {
  double fastest = 0;
  try {
    const std::vector<double> a = jacobian_(state);
    const std::size_t n = state.size();
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        fastest = std::max(fastest, std::sqrt(std::abs(a[i * n + j] * a[j * n + i])));
      }
    }
  } catch (const NoValue&) {
    return 0;
  }
  return fastest;
}

RestPoint RestPoints::classify(const Coordinates& state) const {
  RestPoint point{state, RestPoint::Type::non_hyperbolic};
  try {
    point.growth = growth_(state)[0];
  } catch (const NoValue&) {  // the linear part decides nothing here
    return point;
  }
  if (std::abs(point.growth) > 1e-6 * pace(state)) {
    point.type = point.growth < 0 ? RestPoint::Type::stable : RestPoint::Type::unstable;
  }
  return point;
}

std::vector<Series> mark_rest_points(const std::vector<RestPoint>& points, std::size_t across,
                                     std::size_t up) {
  std::vector<Series> marks{
      {Series::Style::dots, Colour::black, "stable equilibrium", {}},
      {Series::Style::circles, Colour::black, "unstable equilibrium", {}},
      {Series::Style::diamonds, Colour::black, "non-hyperbolic equilibrium", {}}};
  for (const RestPoint& point : points) {
    marks[static_cast<std::size_t>(point.type)].pieces.push_back(
        {{point.state[across], point.state[up]}});
  }
  std::erase_if(marks, [](const Series& series) { return series.pieces.empty(); });
  return marks;
}

Coordinates coordinate_sizes(const std::vector<Coordinates>& points) {
  Coordinates size(points.empty() ? 0 : points[0].size());
  for (const Coordinates& point : points) {
    for (std::size_t i = 0; i < size.size(); ++i) {
      size[i] = std::max(size[i], std::abs(point[i]));
    }
  }
  return size;
}

void require_coordinates(const Model& model, const std::vector<Coordinates>& points,
                         const char* what) {
  for (const Coordinates& point : points) {
    if (point.size() != model.states.size() ||
        !std::ranges::all_of(point, [](double value) { return std::isfinite(value); })) {
      throw InputError(fmt::format("{} needs a finite value for each of the {} states", what,
                                   model.states.size()));
    }
  }
}

}  // namespace reprove
