#include "reprove/plots.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "expression/evaluator.hpp"
#include "expression/transform.hpp"
#include "figures/scale.hpp"
#include "numeric/contours.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

constexpr std::array region_colours{Colour::orange, Colour::green, Colour::purple,
                                    Colour::yellow, Colour::grey,  Colour::sky};
// The frame is often an edge of the model too (a rate of 0), so tests keep this far inside it.
constexpr double inset = 1e-6;

const std::string& name_of(const StabilityChart::Range& range) { return range.input.node().text; }
const std::string& label_of(const StabilityChart::Range& range) {
  return range.label.empty() ? name_of(range) : range.label;
}

void check_settings(const StabilityChart& chart) {
  for (const StabilityChart::Range* range : {&chart.x, &chart.y}) {
    if (range->input.node().op != Op::symbol) {
      throw InputError("an axis of a stability chart must be an input, got " +
                       to_text(range->input));
    }
    if (!(range->from < range->to) || !std::isfinite(range->to - range->from)) {
      throw InputError(fmt::format("the range of {} in a stability chart must rise, got {} to {}",
                                   name_of(*range), range->from, range->to));
    }
  }
  if (name_of(chart.x) == name_of(chart.y)) {
    throw InputError("a stability chart needs two different inputs, got " + name_of(chart.x) +
                     " twice");
  }
  if (chart.sufficient.size() > region_colours.size()) {
    throw InputError(fmt::format("a stability chart shows up to {} sufficient conditions, got {}",
                                 region_colours.size(), chart.sufficient.size()));
  }
}

// The conditions as tests on the unit square.
class Plane {
 public:
  Plane(const Bindings& inputs, const StabilityChart& chart) : chart_(chart), evaluate_(inputs) {}

  [[nodiscard]] Point place(const Spot& unit) const {
    return {std::lerp(chart_.x.from, chart_.x.to, unit.x),
            std::lerp(chart_.y.from, chart_.y.to, unit.y)};
  }

  [[nodiscard]] Point tested_place(const Spot& unit) const {
    return place(Spot{std::clamp(unit.x, inset, 1 - inset), std::clamp(unit.y, inset, 1 - inset)});
  }

  bool holds(const Condition& condition, const Spot& unit) {
    const Point at = tested_place(unit);
    evaluate_.bind(name_of(chart_.x), at.x);
    evaluate_.bind(name_of(chart_.y), at.y);
    try {
      return evaluate_(condition) == Truth::yes;
    } catch (const NoValue&) {
      return false;
    }
  }

  bool is_stable(const Spot& unit) {
    const auto [entry, is_new] = stable_.emplace(std::pair(unit.x, unit.y), false);
    if (is_new) {
      entry->second = holds(chart_.exact.holds, unit);
    }
    return entry->second;
  }

  // The points around must be unstable too: on a boundary that both share, rounding decides.
  std::optional<Point> violation(const TracedRegion& sufficient) {
    for (const Spot& p : sufficient.samples) {
      if (!is_stable(p) && std::ranges::none_of(std::array{-inset, inset}, [&](double d) {
            return is_stable({p.x + d, p.y}) || is_stable({p.x, p.y + d});
          })) {
        return tested_place(p);
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] std::vector<std::vector<Point>> place(const std::vector<Contour>& contours) const {
    return placed(contours, [this](const Spot& unit) { return place(unit); });
  }

 private:
  const StabilityChart& chart_;
  Evaluator<double> evaluate_;
  std::map<std::pair<double, double>, bool> stable_;
};

std::string percentage(double share) { return fmt::format("{:.1f}%", 100 * share); }

std::string described(const ChartedStability::Capture& capture, const StabilityChart& chart) {
  std::string text = percentage(capture.share) + " of the exact region";
  if (const std::optional<Point>& at = capture.violation) {
    text += fmt::format("; it also holds outside it, at {} = {:.6g}, {} = {:.6g}",
                        label_of(chart.x), at->x, label_of(chart.y), at->y);
  }
  return text;
}

struct Tint {
  TracedRegion region;
  Colour colour;
  std::string label;
};

// The larger regions go underneath, and every outline on top, so that none is hidden.
void add_regions(Panel& panel, std::vector<Tint> layers, const Plane& plane) {
  std::stable_sort(layers.begin() + 1, layers.end(),
                   [](const Tint& a, const Tint& b) { return area(a.region) > area(b.region); });
  for (const Tint& layer : layers) {
    panel.series.push_back(
        {Series::Style::solid, layer.colour, layer.label, plane.place(polygons(layer.region))});
  }
  for (const Tint& layer : layers) {
    panel.series.push_back({&layer == layers.data() ? Series::Style::line : Series::Style::dashed,
                            layer.colour, "", plane.place(layer.region.outline)});
  }
}

// Each label stands on the side of its mark that faces the middle, or opposite a close neighbour's.
void add_marks(Panel& panel, const StabilityChart& chart) {
  using Side = Annotation::Side;
  const double width = chart.x.to - chart.x.from;
  const double height = chart.y.to - chart.y.from;
  for (const StabilityChart::Mark& mark : chart.marks) {
    const Point at{mark.x, mark.y};
    if (!(at.x >= chart.x.from && at.x <= chart.x.to && at.y >= chart.y.from &&
          at.y <= chart.y.to)) {
      continue;
    }
    const auto neighbour = std::ranges::find_if(panel.annotations, [&](const Annotation& other) {
      return other.side != Side::above && std::abs(other.at.x - at.x) < 0.2 * width &&
             std::abs(other.at.y - at.y) < 0.04 * height;
    });
    Side side = at.x > chart.x.from + 0.75 * width ? Side::left : Side::right;
    if (neighbour != panel.annotations.end()) {
      const bool has_room = at.x < neighbour->at.x && at.x > chart.x.from + 0.2 * width;
      side = has_room && neighbour->side == Side::right ? Side::left : Side::above;
    }
    panel.series.push_back({Series::Style::dots, Colour::black, "", {{at}}});
    panel.annotations.push_back({at, mark.label, side});
  }
}

}  // namespace

ChartedStability stability_chart(const Bindings& inputs, const StabilityChart& settings) {
  check_settings(settings);
  Plane plane(inputs, settings);
  const TracedRegion exact = trace_region([&](const Spot& p) { return plane.is_stable(p); });

  ChartedStability result;
  result.exact_share = area(exact);
  Figure& figure = result.figure;
  figure.title = fmt::format("Stability in the plane of {} and {}", label_of(settings.x),
                             label_of(settings.y));
  figure.caption = settings.sufficient.empty()
                       ? "The exact region of stability."
                       : "The exact region of stability, and the share of it within the frame that "
                         "each sufficient condition captures.";
  figure.settings.push_back(
      {settings.exact.label, percentage(result.exact_share) + " of the frame"});

  std::vector<Tint> layers{{exact, Colour::blue, settings.exact.label}};
  std::vector<Point> violations;
  for (const StabilityChart::Region& condition : settings.sufficient) {
    const auto holds = [&](const Spot& p) { return plane.holds(condition.holds, p); };
    const TracedRegion region = trace_region(holds);
    ChartedStability::Capture capture{.violation = plane.violation(region)};
    const double captured =
        area(capture.violation
                 ? trace_region([&](const Spot& p) { return holds(p) && plane.is_stable(p); })
                 : region);
    capture.share = result.exact_share > 0 ? std::min(1.0, captured / result.exact_share) : 0;

    layers.push_back({region, region_colours.at(layers.size() - 1),
                      condition.label + ": " + percentage(capture.share)});
    if (capture.violation) {
      violations.push_back(*capture.violation);
    }
    result.findings.push_back({condition.label, described(capture, settings)});
    figure.settings.push_back(result.findings.back());
    result.captures.push_back(capture);
  }

  Panel& panel =
      figure.panels.emplace_back(Panel{"",
                                       {label_of(settings.x), settings.x.from, settings.x.to},
                                       {label_of(settings.y), settings.y.from, settings.y.to}});
  add_regions(panel, std::move(layers), plane);
  add_marks(panel, settings);
  result.are_all_inside = violations.empty();
  if (!result.are_all_inside) {
    panel.series.push_back({Series::Style::crosses,
                            Colour::vermilion,
                            "a condition holds, yet unstable",
                            {violations}});
  }
  return result;
}

}  // namespace reprove
