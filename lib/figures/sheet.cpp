#include "figures/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "figures/layers.hpp"
#include "figures/lettering.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

using Style = Series::Style;

constexpr double line_height = 18;
constexpr double margin = 12;
constexpr double swatch_width = 30;
constexpr std::size_t point_budget = 16'000;  // about 250 kB of SVG

struct Cell {
  double left;
  double top;
  double width;
  double height;
};

// Writes `lines` downwards from the first one's middle.
void add_lines(Frame& frame, const std::vector<std::string>& lines, Point at, Note::Role role) {
  for (const std::string& line : lines) {
    frame.notes.push_back({at.x, at.y, line, role});
    (role == Note::Role::upright ? at.x : at.y) +=
        role == Note::Role::upright ? line_height : -line_height;
  }
}

double height_of(const std::vector<std::string>& lines) {
  return line_height * static_cast<double>(lines.size());
}

void fit_scales(const Panel& panel, Frame& frame) {
  std::vector<double> xs;
  std::vector<double> ys;
  const auto see = [&](double x, double y) {
    if (std::isfinite(x) && std::isfinite(y)) {
      xs.push_back(x);
      if (x >= panel.x.from.value_or(x) && x <= panel.x.to.value_or(x)) {
        ys.push_back(y);
      }
    }
  };
  for (const Series& series : panel.series) {
    for (const auto& piece : series.pieces) {
      for (const Point& point : piece) {
        see(point.x, point.y);
        if (series.style == Style::band) {
          see(point.x, point.u);
        } else if (series.style == Style::arrows) {
          see(point.x + point.u, point.y + point.v);
        }
      }
    }
  }
  frame.x = fit_scale(panel.x, xs);
  frame.y = fit_scale(panel.y, ys);
}

double tick_label_width(const Scale& scale) {
  if (scale.logarithmic) {
    return text_width(scale.to >= 1000 * scale.from ? "10-00" : "0.00001");
  }
  double width = 0;
  const double first = std::ceil(scale.from / scale.step);
  for (int k = 0; k < 10 && (first + k) * scale.step <= scale.to + scale.step / 1000; ++k) {
    const std::string label = fmt::format("{:.10g}", (first + k) * scale.step);
    const bool has_power = label.find('e') != std::string::npos;
    width = std::max(width, text_width(label) + (has_power ? 14 : 0) + (scale.from < 0 ? 6 : 0));
  }
  return width;
}

void annotate(Frame& frame, const Annotation& annotation) {
  using Side = Annotation::Side;
  if (!frame.x.admits(annotation.at.x) || !frame.y.admits(annotation.at.y)) {
    return;
  }
  Point at = frame.to_pixels(annotation.at);
  if (at.x < frame.left - 1 || at.x > frame.right + 1 || at.y < frame.bottom - 1 ||
      at.y > frame.top + 1) {
    return;
  }
  const Side side = annotation.side;
  at.x += side == Side::right ? 10 : side == Side::left ? -10 : 0;
  at.y += side == Side::above ? 15 : side == Side::below ? -15 : 0;
  const auto role = side == Side::right  ? Note::Role::starts
                    : side == Side::left ? Note::Role::ends
                                         : Note::Role::centred;
  frame.notes.push_back({at.x, at.y, printable(annotation.text), role});
}

Frame lay_out_panel(const Panel& panel, const Cell& cell) {
  Frame frame{.framed = panel.framed};
  fit_scales(panel, frame);
  const auto title = wrap_text(panel.title, cell.width - 90);
  const auto x_label = wrap_text(panel.x.label, cell.width - 90);
  const auto y_label = wrap_text(panel.y.label, cell.height - 60);
  const double y_ticks = panel.framed ? std::max(tick_label_width(frame.y), 34.0) + 18 : 0;
  const double x_ticks = panel.framed ? 31 : 0;

  frame.left = cell.left + margin + std::min(height_of(y_label) + y_ticks, cell.width / 2);
  frame.right = cell.left + cell.width - std::max(2 * margin, tick_label_width(frame.x) / 2 + 6);
  frame.top = cell.top - margin - std::min(height_of(title), cell.height / 4);
  frame.bottom =
      cell.top - cell.height + 6 + std::min(height_of(x_label) + x_ticks, cell.height / 4);

  const double labels_that_fit = (frame.right - frame.left) / (tick_label_width(frame.x) + 12);
  frame.x.step = std::max(frame.x.step, frame.x.step_for(labels_that_fit));

  const Point middle{(frame.left + frame.right) / 2, (frame.bottom + frame.top) / 2};
  add_lines(frame, title, {middle.x, cell.top - margin}, Note::Role::centred);
  add_lines(frame, x_label, {middle.x, frame.bottom - x_ticks - 10}, Note::Role::centred);
  add_lines(frame, y_label, {cell.left + margin + 8, middle.y}, Note::Role::upright);
  for (const Annotation& annotation : panel.annotations) {
    annotate(frame, annotation);
  }
  for (const Series& series : panel.series) {
    add_layers(frame, series);
  }
  return frame;
}

// A sample of a series' style, starting at `at`.
Series swatch(const Series& series, const Point& at) {
  const double end = at.x + swatch_width;
  Series sample{series.style, series.colour, "", {{at, {end, at.y}}}};
  if (series.style == Style::band || series.style == Style::area || series.style == Style::solid) {
    sample.style = series.style == Style::solid ? Style::solid : Style::area;
    sample.pieces = {{{at.x, at.y - 6}, {end, at.y - 6}, {end, at.y + 6}, {at.x, at.y + 6}}};
  } else if (series.style == Style::arrows || series.style == Style::field) {
    sample.pieces = {{{at.x + 4, at.y, swatch_width - 8, 0}}};
  } else if (series.style >= Style::dots) {
    sample.pieces = {{{at.x + swatch_width / 2, at.y}}};
  }
  return sample;
}

// The entries in rows, with as many columns as fit.
class Legend {
 public:
  Legend(const Figure& figure, double width) : width_(width) {
    for (const Panel& panel : figure.panels) {
      for (const Series& series : panel.series) {
        add(series);
      }
    }
    for (std::size_t columns = std::min<std::size_t>(entries_.size(), 5); columns > 0; --columns) {
      const std::size_t rows = (entries_.size() + columns - 1) / columns;
      arrange((entries_.size() + rows - 1) / rows);  // as few columns as give that many rows
      if (used_width() <= width - 2 * margin) {
        break;
      }
    }
  }

  [[nodiscard]] double height() const { return std::accumulate(rows_.begin(), rows_.end(), 0.0); }

  void draw(Frame& sheet, double top) const {
    Point at{0, top - line_height / 2};
    for (std::size_t i = 0; i < entries_.size(); ++i) {
      const std::size_t column = i % columns_.size();
      if (column == 0) {
        at.x = std::max(margin, (width_ - used_width()) / 2);
        at.y -= i == 0 ? 0 : rows_[i / columns_.size() - 1];
      }
      add_layers(sheet, swatch(*entries_[i].series, at));
      add_lines(sheet, entries_[i].lines, {at.x + swatch_width + 8, at.y}, Note::Role::starts);
      at.x += columns_[column];
    }
  }

 private:
  struct Entry {
    const Series* series;
    std::vector<std::string> lines;
  };
  static constexpr double gap = 22;

  void add(const Series& series) {
    const bool known = std::any_of(entries_.begin(), entries_.end(), [&](const Entry& entry) {
      return entry.series->label == series.label && entry.series->style == series.style &&
             entry.series->colour == series.colour;
    });
    const bool has_points = std::any_of(series.pieces.begin(), series.pieces.end(),
                                        [](const auto& piece) { return !piece.empty(); });
    if (!known && has_points && !series.label.empty()) {
      entries_.push_back({&series, wrap_text(series.label, width_ - 100)});
    }
  }

  void arrange(std::size_t columns) {
    columns_.assign(columns, 0);
    rows_.assign((entries_.size() + columns - 1) / columns, 0);
    for (std::size_t i = 0; i < entries_.size(); ++i) {
      rows_[i / columns] = std::max(rows_[i / columns], height_of(entries_[i].lines) + 2);
      for (const std::string& line : entries_[i].lines) {
        columns_[i % columns] =
            std::max(columns_[i % columns], swatch_width + 8 + text_width(line) + gap);
      }
    }
  }

  [[nodiscard]] double used_width() const {
    return std::accumulate(columns_.begin(), columns_.end(), -gap);
  }

  double width_;
  std::vector<Entry> entries_;
  std::vector<double> columns_;  // their widths
  std::vector<double> rows_;     // their heights
};

}  // namespace

Sheet lay_out(const Figure& figure) {
  const std::size_t count = figure.panels.size();
  if (count == 0) {
    throw InputError(fmt::format("the figure '{}' has no panel", figure.title));
  }
  const double width = count == 1 ? 720 : 960;
  const double cell_width = count == 1 ? width : width / 2;
  const double cell_height = count > 1 ? 360 : figure.panels[0].framed ? 440 : 320;
  const std::size_t rows = (count + 1) / 2;

  const auto title = wrap_text(figure.title, 0.82 * width);
  const Legend legend(figure, width);
  const double panels_foot = margin + legend.height() + 4;
  const double panels_top = panels_foot + cell_height * static_cast<double>(rows);
  const double height = std::ceil(panels_top + height_of(title) + margin + 4);

  Sheet sheet{static_cast<int>(width), static_cast<int>(height), printable(figure.title), {}};
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t row = i / 2;
    const bool alone = i % 2 == 0 && i + 1 == count;
    const double left = alone ? (width - cell_width) / 2 : static_cast<double>(i % 2) * cell_width;
    const double top = panels_top - cell_height * static_cast<double>(row);
    sheet.frames.push_back(lay_out_panel(figure.panels[i], {left, top, cell_width, cell_height}));
  }
  limit_points(sheet.frames, point_budget);

  Frame whole{.right = width, .top = height, .x = {0, width}, .y = {0, height}};
  add_lines(whole, title, {width / 2, height - margin - line_height / 2}, Note::Role::title);
  legend.draw(whole, panels_foot - 4);
  sheet.frames.push_back(std::move(whole));
  return sheet;
}

}  // namespace reprove
