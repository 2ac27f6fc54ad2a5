#include "reprove/plots.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

using Event = BranchPoint::Event;

// Nothing for a point outside the region, or one at which a coordinate has no value.
std::optional<Point> place(const NumericFunction& view, const BranchPoint& point) {
  Coordinates given = point.state;
  given.push_back(point.parameter);
  try {
    const std::vector<double> seen = view(given);
    return seen[2] != 0 ? std::optional(Point{seen[0], seen[1]}) : std::nullopt;
  } catch (const NoValue&) {
    return std::nullopt;
  }
}

// Each step of a branch has the stability of whichever of its ends is no event.
void add_steps(const NumericFunction& view, const Branch& branch, Series& stable,
               Series& unstable) {
  const Series* drawing = nullptr;
  for (std::size_t i = 1; i < branch.size(); ++i) {
    const auto from = place(view, branch[i - 1]);
    const auto to = place(view, branch[i]);
    if (!from || !to) {
      drawing = nullptr;
      continue;
    }
    Series& series = branch[branch[i].event == Event::none ? i : i - 1].stable ? stable : unstable;
    if (drawing != &series) {
      series.pieces.push_back({*from});
    }
    series.pieces.back().push_back(*to);
    drawing = &series;
  }
}

Series mark(const NumericFunction& view, const std::vector<Branch>& branches, Event event,
            Series series) {
  for (const Branch& branch : branches) {
    for (const BranchPoint& point : branch) {
      if (const auto at = point.event == event ? place(view, point) : std::nullopt) {
        series.pieces.push_back({*at});
      }
    }
  }
  return series;
}

}  // namespace

Panel bifurcation_diagram(const Model& model, const Bindings& inputs,
                          const BifurcationDiagram& settings) {
  return bifurcation_diagram(model, inputs, settings,
                             continue_equilibria(model, inputs, settings.parameter, settings.from,
                                                 settings.to, settings.guesses));
}

Panel bifurcation_diagram(const Model& model, const Bindings& inputs,
                          const BifurcationDiagram& settings, const std::vector<Branch>& branches) {
  using Style = Series::Style;
  const Expr across = settings.across.value_or(settings.parameter);
  const Expr up = settings.up.value_or(model.states.at(0));
  std::vector<Expr> variables = model.states;
  variables.push_back(settings.parameter);
  const NumericFunction view({across, up, settings.region.indicator()}, variables, inputs);

  Series stable{Style::line, Colour::blue, "stable equilibria", {}};
  Series unstable{Style::dashed, Colour::vermilion, "unstable equilibria", {}};
  for (const Branch& branch : branches) {
    add_steps(view, branch, stable, unstable);
  }
  if (stable.pieces.empty() && unstable.pieces.empty()) {
    throw Undefined(fmt::format("no equilibrium is found for {} between {} and {}",
                                to_text(settings.parameter), settings.from, settings.to));
  }

  Panel panel{"", settings.x, settings.y};
  panel.x.label = panel.x.label.empty() ? to_text(across) : panel.x.label;
  panel.y.label = panel.y.label.empty() ? to_text(up) : panel.y.label;
  if (!settings.across && !panel.x.logarithmic) {
    panel.x.from = panel.x.from.value_or(settings.from);
    panel.x.to = panel.x.to.value_or(settings.to);
  }
  panel.series = {
      stable, unstable,
      mark(view, branches, Event::fold, {Style::diamonds, Colour::black, "fold", {}}),
      mark(view, branches, Event::crossing, {Style::circles, Colour::black, "branch point", {}}),
      mark(view, branches, Event::hopf, {Style::dots, Colour::purple, "Hopf point", {}})};
  std::erase_if(panel.series, [](const Series& series) { return series.pieces.empty(); });
  return panel;
}

}  // namespace reprove
