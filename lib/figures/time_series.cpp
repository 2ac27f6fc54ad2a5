#include "reprove/plots.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <numeric>

#include "dynamics/equilibria/coordinates.hpp"
#include "expression/transform.hpp"
#include "reprove/simulation.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

using Style = Series::Style;

constexpr std::array colours{Colour::blue,   Colour::vermilion, Colour::green, Colour::orange,
                             Colour::purple, Colour::sky,       Colour::black};

// The last instants before a blow-up would flatten all the rest of the picture.
void drop_final_rush(Orbit& orbit) {
  const double end = 0.99 * orbit.times.back();
  while (orbit.times.size() > 2 && orbit.times[orbit.times.size() - 2] > end) {
    orbit.times.pop_back();
    orbit.states.pop_back();
  }
}

std::vector<std::size_t> shown_states(const Model& model, std::vector<std::size_t> shown) {
  if (shown.empty()) {
    shown.resize(model.states.size());
    std::iota(shown.begin(), shown.end(), 0);
  }
  for (const std::size_t i : shown) {
    if (i >= model.states.size()) {
      throw InputError(
          fmt::format("a model of {} states has no state {}", model.states.size(), i + 1));
    }
  }
  return shown;
}

}  // namespace

Panel time_series(const Model& model, const Bindings& inputs, const TimeSeries& settings) {
  require_coordinates(model, settings.equilibria, "an equilibrium");
  const std::vector<std::size_t> shown = shown_states(model, settings.shown);
  Orbit orbit = Orbits(model, inputs, settings.start)({}, settings.horizon, {.least_steps = 200});
  Series ends{Style::crosses, Colour::black, describe(orbit.end, orbit.times.back()), {}};
  if (orbit.end == Orbit::End::blow_up || orbit.end == Orbit::End::overflow) {
    drop_final_rush(orbit);
  }

  Panel panel{"", settings.x, settings.y};
  Series levels{Style::dotted, Colour::grey, "equilibrium", {}};
  std::vector<std::string> names;
  for (const std::size_t i : shown) {
    const std::size_t k = names.size();
    names.push_back(to_text(model.states[i]));
    const std::array styles{Style::line, Style::dashed, Style::dotted};
    Series curve{styles[k / colours.size() % styles.size()],
                 colours[k % colours.size()],
                 names.back() + "(t)",
                 {{}}};
    for (std::size_t step = 0; step < orbit.times.size(); ++step) {
      curve.pieces[0].push_back({orbit.times[step], orbit.states[step][i]});
    }
    if (orbit.end != Orbit::End::horizon && !orbit.times.empty()) {
      ends.pieces.push_back({curve.pieces[0].back()});
    }
    panel.series.push_back(std::move(curve));
    for (const Coordinates& rest : settings.equilibria) {
      levels.pieces.push_back({{0, rest[i]}, {settings.horizon, rest[i]}});
    }
  }
  panel.series.push_back(std::move(levels));
  panel.series.push_back(std::move(ends));
  std::erase_if(panel.series, [](const Series& series) { return series.pieces.empty(); });

  panel.y.label = panel.y.label.empty() ? join(names, ", ") : panel.y.label;
  if (!panel.x.logarithmic) {
    panel.x.from = panel.x.from.value_or(0);
  }
  panel.x.to = panel.x.to.value_or(settings.horizon);
  return panel;
}

}  // namespace reprove
