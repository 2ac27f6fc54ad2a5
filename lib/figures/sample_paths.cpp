#include "figures/sample_paths.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "support/text.hpp"

namespace reprove {
namespace {

using simulation::Fate;
using simulation::Histogram;
using simulation::Path;
using Style = Series::Style;

Colour colour_of(std::size_t curve) {
  constexpr std::array colours{Colour::blue,   Colour::green, Colour::vermilion, Colour::orange,
                               Colour::purple, Colour::sky,   Colour::yellow};
  return colours[curve % colours.size()];
}

double time_of(const StudiedPaths& paths, std::size_t record) {
  return paths.ensemble.grid().time(paths.ensemble.recorded_steps()[record]);
}

double horizon(const StudiedPaths& paths) {
  return paths.ensemble.grid().time(paths.ensemble.grid().steps);
}

Axis time_axis(double horizon) { return {"time t", 0, horizon}; }

// It holds the start, the centre and the bulk of the paths, so no excursion flattens the rest.
Axis value_axis(const StudiedPaths& paths) {
  std::vector<double> values = paths.ensemble.curves_at_centre();
  const std::vector<double>& start = paths.ensemble.curves_at_start();
  values.insert(values.end(), start.begin(), start.end());
  for (const std::vector<Histogram>& curve : paths.statistics.curves) {
    for (const Histogram& histogram : curve) {
      for (const double share : {0.02, 0.98}) {
        values.push_back(histogram.quantile(share).value_or(values[0]));
      }
    }
  }
  std::erase_if(values, [](double value) { return !std::isfinite(value); });
  const auto [least, greatest] = std::ranges::minmax(values);
  const double margin =
      (greatest > least ? greatest - least : paths.ensemble.convergence().scale) / 10;
  return {paths.labels.size() > 6 ? "state" : join(paths.labels, ", "), least - margin,
          greatest + margin};
}

Series centre_lines(const StudiedPaths& paths, const std::string& centre) {
  Series lines{Style::dotted, Colour::black, centre, {}};
  for (const double value : paths.ensemble.curves_at_centre()) {
    lines.pieces.push_back({{0, value}, {horizon(paths), value}});
  }
  return lines;
}

std::vector<Point> trajectory(const StudiedPaths& paths, const std::vector<double>& values) {
  std::vector<Point> points;
  for (std::size_t k = 0; k < values.size(); ++k) {
    points.push_back({time_of(paths, k), values[k]});
  }
  return points;
}

// At the time of the blow-up, on the edge towards which the path's first curve was heading.
Point blow_up_mark(const StudiedPaths& paths, const Path& path, const Axis& axis) {
  const double inset = (*axis.to - *axis.from) / 50;
  const std::vector<double>& values = path.curves[0];
  const bool down = !values.empty() && values.back() < paths.ensemble.curves_at_centre()[0];
  return {paths.ensemble.grid().time(path.outcome.steps),
          down ? *axis.from + inset : *axis.to - inset};
}

Panel paths_panel(const StudiedPaths& paths, const std::string& centre) {
  Panel panel{.x = time_axis(horizon(paths)), .y = value_axis(paths)};
  Series blown_up{Style::faint, Colour::black, "a path that blows up", {}};
  Series marks{Style::crosses, Colour::black, "time of a blow-up", {{}}};
  for (std::size_t i = 0; i < paths.labels.size(); ++i) {
    panel.series.push_back({Style::faint, colour_of(i), paths.labels[i] + ": paths", {}});
  }
  for (const Path& path : paths.drawn) {
    const bool diverged = path.outcome.fate == Fate::diverged;
    for (std::size_t i = 0; i < paths.labels.size(); ++i) {
      (diverged ? blown_up : panel.series[i]).pieces.push_back(trajectory(paths, path.curves[i]));
    }
    if (diverged) {
      marks.pieces[0].push_back(blow_up_mark(paths, path, panel.y));
    }
  }
  panel.title =
      fmt::format("The first {} paths; blow-ups: {}", paths.drawn.size(), marks.pieces[0].size());
  panel.series.insert(panel.series.end(), {blown_up, centre_lines(paths, centre), marks});
  return panel;
}

Panel bands_panel(const StudiedPaths& paths, const std::string& centre) {
  const simulation::Statistics& statistics = paths.statistics;
  Panel panel{fmt::format("Quantiles of the {} paths that do not blow up",
                          statistics.paths - statistics.diverged.count),
              time_axis(horizon(paths)), value_axis(paths)};
  for (std::size_t i = 0; i < paths.labels.size(); ++i) {
    Series bands{Style::band, colour_of(i), paths.labels[i] + ": 5–95% and 25–75%", {{}, {}}};
    Series median{Style::line, colour_of(i), paths.labels[i] + ": median", {{}}};
    Series mean{Style::dashed, colour_of(i), paths.labels[i] + ": mean", {{}}};
    for (std::size_t k = 0; k < statistics.curves[i].size(); ++k) {
      const Histogram& histogram = statistics.curves[i][k];
      if (const std::optional<double> average = histogram.mean()) {
        const auto at = [&](double share) { return histogram.quantile(share).value_or(*average); };
        const double t = time_of(paths, k);
        bands.pieces[0].push_back({t, at(0.05), at(0.95)});
        bands.pieces[1].push_back({t, at(0.25), at(0.75)});
        median.pieces[0].push_back({t, at(0.5)});
        mean.pieces[0].push_back({t, *average});
      }
    }
    panel.series.insert(panel.series.end(), {bands, median, mean});
  }
  panel.series.push_back(centre_lines(paths, centre));
  return panel;
}

Panel fates_panel(const StudiedPaths& paths) {
  const simulation::Statistics& statistics = paths.statistics;
  const auto cumulative = [&](const std::vector<std::int64_t>& newly) {
    std::vector<double> percentages;
    std::int64_t count = 0;
    for (const std::int64_t more : newly) {
      count += more;
      percentages.push_back(100 * static_cast<double>(count) /
                            static_cast<double>(statistics.paths));
    }
    return trajectory(paths, percentages);
  };
  const std::vector<Point> left = cumulative(statistics.newly_left);
  const std::vector<Point> diverged = cumulative(statistics.newly_diverged);
  const double top = std::max({left.back().y, diverged.back().y, 1.0});
  return {fmt::format("What has become of {} paths", statistics.paths),
          time_axis(horizon(paths)),
          {"share of the paths (%)", -top / 25, top * 1.08},
          {{Style::line, Colour::orange, "has left the feasible region", {left}},
           {Style::dashed, Colour::black, "has blown up", {diverged}}}};
}

Panel second_moment_panel(const std::vector<simulation::SecondMoment>& moments, double horizon) {
  Series with_noise{Style::line, Colour::purple, "linear part, with noise", {{}}};
  Series without{Style::dashed, Colour::grey, "linear part, without noise", {{}}};
  double greatest = 0;
  for (const simulation::SecondMoment& moment : moments) {
    greatest = std::max(greatest, moment.with_noise);
    with_noise.pieces[0].push_back({moment.time, moment.with_noise});
  }
  // The noiseless solution may pass through zero; that must not stretch the axis.
  const double floor = std::min(moments.back().with_noise, greatest) / 1e4;
  Axis y{.label = "E|x − x*|²", .logarithmic = true};
  for (const simulation::SecondMoment& moment : moments) {
    without.pieces[0].push_back({moment.time, moment.without_noise});
    if (moment.without_noise < floor && floor < moments[0].with_noise) {
      y.from = floor;
    }
  }
  return {"Mean square of the linear part", time_axis(horizon), y, {without, with_noise}};
}

}  // namespace

Figure figure_of(const StudiedPaths& paths, const PathStudy& study) {
  const std::string centre = study.has_linear_part ? "equilibrium" : "centre of the noise";
  Figure figure{study.title,
                paths.finding,
                paths.settings,
                {paths_panel(paths, centre), bands_panel(paths, centre)}};
  if (study.has_linear_part) {
    figure.panels.push_back(fates_panel(paths));
  }
  if (!paths.second_moments.empty()) {
    figure.panels.push_back(second_moment_panel(paths.second_moments, horizon(paths)));
  }
  return figure;
}

Figure sample_paths(Check& check, const std::string& claim, const PathStudy& study) {
  return figure_of(study_paths(check.session(), claim, study), study);
}

}  // namespace reprove
