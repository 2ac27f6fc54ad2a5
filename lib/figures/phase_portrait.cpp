#include "reprove/plots.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "dynamics/equilibria/coordinates.hpp"
#include "dynamics/system.hpp"
#include "expression/transform.hpp"
#include "figures/scale.hpp"
#include "reprove/simulation.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

using Style = Series::Style;
using Piece = std::vector<Point>;

constexpr double no_value = std::numeric_limits<double>::quiet_NaN();
constexpr std::size_t most_steps = 2000;
// An orbit is given up so many frames away: it has run away, or it will not come back into view.
constexpr double runaway_frames = 50;
constexpr double unseen_frames = 3;
// A share of the frame that is above rounding errors, and far below a pixel.
constexpr double frame_slack = 1e-9;
// A separatrix starts this share of the frame from its saddle, and is off by about its square.
constexpr double separatrix_offset = 1e-5;

// The axis, with any open end beyond `values`. It stops at zero rather than add an empty strip.
Scale frame_axis(const Axis& axis, std::vector<double> values) {
  const auto [low, high] = std::ranges::minmax(values);
  if (!axis.logarithmic) {
    const double room = high > low ? (high - low) / 8 : high != 0 ? std::abs(high) : 1;
    values.push_back(low >= 0 && high > 0 ? std::max(low - room, 0.0) : low - room);
    values.push_back(high + room);
  }
  return fit_scale(axis, values);
}

// Where the search for equilibria starts.
std::vector<double> grid_on(const Scale& scale) {
  constexpr int intervals = 10;
  std::vector<double> values(intervals + 1);
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = scale.at(static_cast<double>(i) / intervals);
  }
  return values;
}

Model backwards(const Model& model) {
  Model reversed{model.states, {}, {}};
  for (const Expr& rate : model.drift) {
    reversed.drift.push_back(-rate);
  }
  return reversed;
}

class Portrait {
 public:
  Portrait(const Model& model, const Bindings& inputs, const PhasePortrait& settings)
      : model_(model),
        inputs_(inputs),
        settings_(settings),
        finder_(model, inputs, settings.region),
        drift_(steady_drift(model), model.states, inputs),
        forwards_(model, inputs),
        has_delay_(!System(model).delays.empty()),
        rests_(finder_.near(settings.guesses)) {
    fit_frame({});
    if (!(settings.x.from && settings.x.to && settings.y.from && settings.y.to)) {
      fit_frame(settings.starts);
    }
    if (is_planar()) {
      rests_ = settings.across == 0 ? finder_.within(grid_on(x_), grid_on(y_), settings.guesses)
                                    : finder_.within(grid_on(y_), grid_on(x_), settings.guesses);
    }
  }

  [[nodiscard]] Panel panel() const {
    Panel panel{"", axis(settings_.x, x_, settings_.across), axis(settings_.y, y_, settings_.up)};
    const bool has_field = is_planar() && !has_delay_;
    if (has_field && settings_.direction_field) {
      panel.series.push_back(direction_field());
    }
    if (is_planar() && settings_.nullclines) {
      panel.series.push_back(nullcline(settings_.across, Style::dashed, Colour::orange));
      panel.series.push_back(nullcline(settings_.up, Style::dotted, Colour::green));
    }
    if (settings_.trajectories) {
      Series& flow =
          panel.series.emplace_back(Series{Style::flow, Colour::blue, "trajectories", {}});
      for (const Coordinates& start : settings_.starts.empty() ? own_starts() : settings_.starts) {
        flow.pieces.push_back(project(orbit(forwards_, start, horizon(), true)));
      }
    }
    if (has_field && settings_.separatrices) {
      panel.series.push_back(separatrices());
    }
    for (Series& marks : mark_rest_points(rests_, settings_.across, settings_.up)) {
      panel.series.push_back(std::move(marks));
    }
    std::erase_if(panel.series, [](const Series& series) { return series.pieces.empty(); });
    return panel;
  }

 private:
  [[nodiscard]] bool is_planar() const { return model_.states.size() == 2; }

  [[nodiscard]] Axis axis(const Axis& given, const Scale& scale, std::size_t state) const {
    return {given.label.empty() ? to_text(model_.states[state]) : given.label, scale.from, scale.to,
            scale.logarithmic};
  }

  // Around the equilibria, the starts, and those orbits from `followed` that do not run away.
  void fit_frame(const std::vector<Coordinates>& followed) {
    std::vector<Coordinates> states = settings_.starts;
    for (const RestPoint& rest : rests_) {
      states.push_back(rest.state);
    }
    if (states.empty()) {
      states = settings_.guesses;
      states.emplace_back(model_.states.size());
    }
    for (const Coordinates& start : followed) {
      const Orbit whole = orbit(forwards_, start, horizon(), false);
      if (std::ranges::none_of(whole.states,
                               [&](const auto& x) { return is_beyond(x, runaway_frames); })) {
        states.insert(states.end(), whole.states.begin(), whole.states.end());
      }
    }
    std::vector<double> xs;
    std::vector<double> ys;
    for (const Coordinates& state : states) {
      xs.push_back(state[settings_.across]);
      ys.push_back(state[settings_.up]);
    }
    x_ = frame_axis(settings_.x, xs);
    y_ = frame_axis(settings_.y, ys);
  }

  // The state at shares of the frame. Those that are not drawn are as at an equilibrium.
  [[nodiscard]] Coordinates state_at(double x, double y) const {
    Coordinates state = !rests_.empty()              ? rests_.back().state
                        : !settings_.guesses.empty() ? settings_.guesses.back()
                        : !settings_.starts.empty()  ? settings_.starts.back()
                                                     : Coordinates(model_.states.size());
    state[settings_.across] = x_.at(x);
    state[settings_.up] = y_.at(y);
    return state;
  }

  [[nodiscard]] Point shares(const Coordinates& state) const {
    return {x_.share(state[settings_.across]), y_.share(state[settings_.up])};
  }

  [[nodiscard]] bool is_beyond(const Coordinates& state, double frames) const {
    const Point at = shares(state);
    return !(std::abs(at.x - 0.5) <= 0.5 + frames && std::abs(at.y - 0.5) <= 0.5 + frames);
  }

  // Long enough for the slowest equilibrium to attract or repel, and for a cycle to show.
  [[nodiscard]] double horizon() const {
    if (settings_.horizon > 0) {
      return settings_.horizon;
    }
    const double pace =
        std::max(finder_.pace(state_at(0.5, 0.5)), finder_.pace(state_at(0.3, 0.6)));
    const double unit = pace > 0 ? 1 / pace : 1;
    constexpr double least_units = 40;      // about six turns of a cycle
    constexpr double sluggish_units = 400;  // an approach as slow as 1/t
    constexpr double most_units = 2000;
    constexpr double e_folds = 10;  // leave less than a pixel
    double time = least_units * unit;
    for (const RestPoint& rest : rests_) {
      if (rest.type == RestPoint::Type::non_hyperbolic && !has_delay_) {
        time = std::max(time, sluggish_units * unit);
      } else if (rest.growth != 0) {
        time = std::max(time, std::min(e_folds / std::abs(rest.growth), most_units * unit));
      }
    }
    return time;
  }

  [[nodiscard]] Orbit orbit(const Orbits& orbits, const Coordinates& start, double time,
                            bool in_frame) const {
    const auto has_left = [&](const Coordinates& state) {
      return is_beyond(state, in_frame ? unseen_frames : runaway_frames);
    };
    return orbits(start, time, {.most_steps = most_steps, .stop = has_left});
  }

  [[nodiscard]] Piece project(const Orbit& whole) const {
    Piece piece;
    for (const Coordinates& state : whole.states) {
      piece.push_back(
          {finder_.in_region(state) ? state[settings_.across] : no_value, state[settings_.up]});
    }
    return piece;
  }

  // Around the edge of the frame or of the region in it, and beside each unstable equilibrium.
  [[nodiscard]] std::vector<Coordinates> own_starts() const {
    std::vector<Coordinates> starts;
    for (const double along : {0.125, 0.375, 0.625, 0.875}) {
      for (const Point& edge :
           {Point{along, 0, 0, 1}, {1, along, -1, 0}, {along, 1, 0, -1}, {0, along, 1, 0}}) {
        for (int step = 1; step < 100; ++step) {  // across the frame, until inside the region
          const double way = step / 100.0;
          const Coordinates start = state_at(edge.x + way * edge.u, edge.y + way * edge.v);
          if (finder_.in_region(start)) {
            starts.push_back(start);
            break;
          }
        }
      }
    }
    for (const RestPoint& rest : rests_) {
      if (const Point at = shares(rest.state); rest.type == RestPoint::Type::unstable) {
        starts.push_back(state_at(at.x + 0.01, at.y + 0.01));
      }
    }
    return starts;
  }

  // Not finite outside the region, and where the drift has no value.
  [[nodiscard]] Coordinates drift_at(const Coordinates& state) const {
    try {
      return finder_.in_region(state) ? drift_(state) : Coordinates{no_value, no_value};
    } catch (const NoValue&) {
      return {no_value, no_value};
    }
  }

  // `direction` at `state`, in frames per unit.
  [[nodiscard]] Point in_shares(const Coordinates& state, const Coordinates& direction) const {
    const auto rate = [&](const Scale& scale, std::size_t i) {
      return scale.logarithmic ? direction[i] / state[i] / std::log(scale.to / scale.from)
                               : direction[i] / (scale.to - scale.from);
    };
    return {rate(x_, settings_.across), rate(y_, settings_.up)};
  }

  [[nodiscard]] Series direction_field() const {
    constexpr int columns = 24;
    constexpr int rows = 15;
    constexpr double aspect = 1.0 * columns / rows;
    Series field{Style::field, Colour::grey, "direction of the flow", {{}}};
    for (int column = 0; column < columns; ++column) {
      for (int row = 0; row < rows; ++row) {
        const Point at{(column + 0.5) / columns, (row + 0.5) / rows};
        const Coordinates state = state_at(at.x, at.y);
        const Point flow = in_shares(state, drift_at(state));
        const double half = 0.28 / rows / std::hypot(aspect * flow.x, flow.y);
        const Point tail{x_.at(at.x - half * flow.x), y_.at(at.y - half * flow.y)};
        if (std::isfinite(half)) {
          field.pieces[0].push_back({tail.x, tail.y, x_.at(at.x + half * flow.x) - tail.x,
                                     y_.at(at.y + half * flow.y) - tail.y});
        }
      }
    }
    return field;
  }

  [[nodiscard]] Series nullcline(std::size_t i, Style style, Colour colour) const {
    // Just off the frame, where an axis is often a nullcline of its own.
    const auto place = [&](const Spot& unit) {
      return Point{x_.at(std::lerp(frame_slack, 1 - frame_slack, unit.x)),
                   y_.at(std::lerp(frame_slack, 1 - frame_slack, unit.y))};
    };
    const auto rate = [&](const Spot& unit) {
      const Point at = place(unit);
      return drift_at(settings_.across == 0 ? Coordinates{at.x, at.y} : Coordinates{at.y, at.x})[i];
    };
    return {style, colour, fmt::format("d{}/dt = 0", to_text(model_.states[i])),
            placed(zero_curves(rate), place)};
  }

  // Backwards in time from either side of each equilibrium that attracts along one direction only.
  [[nodiscard]] Series separatrices() const {
    Series series{Style::line, Colour::vermilion, "separatrix", {}};
    const Orbits past(backwards(model_), inputs_);
    for (const RestPoint& rest : rests_) {
      const std::optional<RestPoints::Approach> approach = finder_.only_approach(rest);
      if (!approach) {
        continue;
      }
      const auto& [eigenvector, rate] = *approach;
      const Point direction = in_shares(rest.state, eigenvector);
      for (const double side : {separatrix_offset, -separatrix_offset}) {
        const double offset = side / std::hypot(direction.x, direction.y);
        const Coordinates start{rest.state[0] + offset * eigenvector[0],
                                rest.state[1] + offset * eigenvector[1]};
        if (std::isfinite(offset) && !is_beyond(start, frame_slack) && finder_.in_region(start)) {
          series.pieces.push_back(project(orbit(past, start, horizon() + 20 / rate, true)));
        }
      }
    }
    return series;
  }

  const Model& model_;
  const Bindings& inputs_;
  const PhasePortrait& settings_;
  RestPoints finder_;
  NumericFunction drift_;
  Orbits forwards_;
  bool has_delay_;
  std::vector<RestPoint> rests_;
  Scale x_;
  Scale y_;
};

}  // namespace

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

Panel phase_portrait(const Model& model, const Bindings& inputs, const PhasePortrait& settings) {
  if (settings.across == settings.up ||
      std::max(settings.across, settings.up) >= model.states.size()) {
    throw InputError("a phase portrait needs two different states of the model");
  }
  if (!(settings.horizon >= 0) || !std::isfinite(settings.horizon)) {
    throw InputError(fmt::format("the horizon must be positive, got {}", settings.horizon));
  }
  require_coordinates(model, settings.starts, "a start");
  require_coordinates(model, settings.guesses, "a guess");
  return Portrait(model, inputs, settings).panel();
}

}  // namespace reprove
