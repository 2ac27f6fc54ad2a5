#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "dynamics/equilibria/coordinates.hpp"
#include "reprove/branches.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

// These are shares of the size of the guesses, or of the fastest rate. Newton's method finds a
// double root to only half the digits, so two roots are one, and a rate is zero, well above √ε.
constexpr double same_root_share = 1e-5;
constexpr double zero_rate_share = 1e-6;
// A simple root is found to nearly all the digits.
constexpr double zero_coordinate_share = 1e-11;
// Of a cell of the grid: a root on its edge may be computed to lie just outside.
constexpr double grid_slack = 1e-8;

bool is_same(const Coordinates& a, const Coordinates& b, const Coordinates& size) {
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (std::abs(a[i] - b[i]) > same_root_share * std::max(size[i], std::abs(a[i]))) {
      return false;
    }
  }
  return true;
}

bool is_within_grid(const std::vector<double>& grid, double value) {
  return value >= grid.front() - grid_slack * (grid[1] - grid[0]) &&
         value <= grid.back() + grid_slack * (grid.back() - grid[grid.size() - 2]);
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
      state[i] = std::abs(state[i]) < zero_coordinate_share * size[i] ? 0 : state[i];
    }
    const auto is_known = [&](const RestPoint& other) { return is_same(state, other.state, size); };
    if (in_region(state) && std::ranges::none_of(found, is_known)) {
      found.push_back(classify(state));
    }
  }
  return found;
}

std::vector<RestPoint> RestPoints::within(const std::vector<double>& first,
                                          const std::vector<double>& second,
                                          std::vector<Coordinates> guesses) const {
  if (first.size() < 2 || second.size() < 2) {
    throw InputError("a grid needs two values or more of each state");
  }
  for (const double x : first) {
    for (const double y : second) {
      guesses.push_back({x, y});
    }
  }
  std::vector<RestPoint> found = near(guesses);
  std::erase_if(found, [&](const RestPoint& point) {
    return !is_within_grid(first, point.state[0]) || !is_within_grid(second, point.state[1]);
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

// Along the eigenvector of the lower eigenvalue.
std::optional<RestPoints::Approach> RestPoints::only_approach(const RestPoint& rest) const {
  if (rest.state.size() != 2 || rest.type == RestPoint::Type::stable || pace(rest.state) == 0) {
    return std::nullopt;
  }
  const std::vector<double> a = jacobian_(rest.state);
  const double root = (a[0] + a[3] - std::sqrt(std::pow(a[0] - a[3], 2) + 4 * a[1] * a[2])) / 2;
  if (!(root < -zero_rate_share * pace(rest.state))) {
    return std::nullopt;
  }
  return Approach{std::abs(root - a[0]) > std::abs(root - a[3]) ? Coordinates{a[1], root - a[0]}
                                                                : Coordinates{root - a[3], a[2]},
                  -root};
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
  if (std::abs(point.growth) > zero_rate_share * pace(state)) {
    point.type = point.growth < 0 ? RestPoint::Type::stable : RestPoint::Type::unstable;
  }
  return point;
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
