#include "figures/layers.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace reprove {
namespace {

using Style = Series::Style;
using Piece = std::vector<Point>;

// In the order of Series::Style.
constexpr std::array<std::string_view, 14> style_names{
    "line",  "dashed", "dotted",  "faint",    "flow",    "band",   "area",
    "solid", "dots",   "circles", "diamonds", "crosses", "arrows", "field"};

constexpr double finest_tolerance = 0.2;  // pixels
constexpr double coarsest_tolerance = 50;

bool is_joined(std::string_view style) {
  const auto* const markers = style_names.begin() + static_cast<int>(Style::dots);
  return std::find(style_names.begin(), markers, style) != markers;
}

// gnuplot clips in integers, which a point very far from the frame would overflow.
double within_reach(const Scale& scale, double value) {
  constexpr double frames = 100;
  return std::clamp(value, std::max(scale.at(-frames), scale.logarithmic ? 1e-300 : -1e300),
                    std::min(scale.at(frames), 1e300));
}

bool is_drawable(const Frame& frame, Style style, const Point& point) {
  if (style == Style::band) {  // one that reaches zero runs off the foot of a logarithmic axis
    return frame.x.admits(point.x) && std::isfinite(point.y) && std::isfinite(point.u);
  }
  const bool has_tip = style == Style::arrows || style == Style::field;
  return frame.x.admits(point.x) && frame.y.admits(point.y) &&
         (!has_tip || (frame.x.admits(point.x + point.u) && frame.y.admits(point.y + point.v)));
}

std::vector<Piece> drawable_pieces(const Frame& frame, const Series& series) {
  const bool polygon = series.style == Style::area || series.style == Style::solid;
  std::vector<Piece> pieces;
  for (const Piece& given : series.pieces) {
    pieces.emplace_back();
    for (Point point : given) {
      if (is_drawable(frame, series.style, point)) {
        point.x = within_reach(frame.x, point.x);
        point.y = within_reach(frame.y, point.y);
        if (series.style == Style::band) {
          point.u = within_reach(frame.y, point.u);
        } else if (series.style < Style::arrows) {
          point.u = 0;
        }
        point.v = series.style < Style::arrows ? 0 : point.v;
        pieces.back().push_back(point);
      } else if (!polygon && !pieces.back().empty()) {
        pieces.emplace_back();
      }
    }
    if (polygon && !pieces.back().empty()) {  // gnuplot clips an open polygon wrongly
      pieces.back().push_back(pieces.back().front());
    }
  }
  std::erase_if(pieces, [](const Piece& piece) { return piece.empty(); });
  return pieces;
}

double squared_distance(const Point& point, const Point& a, const Point& b) {
  const double dx = b.x - a.x;
  const double dy = b.y - a.y;
  const double length = dx * dx + dy * dy;
  const double along =
      length > 0 ? std::clamp(((point.x - a.x) * dx + (point.y - a.y) * dy) / length, 0.0, 1.0) : 0;
  const double x = a.x + along * dx - point.x;
  const double y = a.y + along * dy - point.y;
  return x * x + y * y;
}

// Douglas and Peucker's algorithm (1973), on stretches short enough that its worst case does not
// matter.
void mark_corners(const Piece& pixels, double tolerance, std::vector<bool>& keep) {
  constexpr std::size_t stretch = 1024;
  std::vector<std::pair<std::size_t, std::size_t>> open;
  for (std::size_t first = 0; first < pixels.size(); first += stretch) {
    open.emplace_back(first, std::min(first + stretch, pixels.size() - 1));
  }
  while (!open.empty()) {
    const auto [first, last] = open.back();
    open.pop_back();
    keep[first] = keep[last] = true;
    std::size_t corner = first;
    double farthest = tolerance * tolerance;
    for (std::size_t i = first + 1; i < last; ++i) {
      const double distance = squared_distance(pixels[i], pixels[first], pixels[last]);
      if (distance > farthest) {
        farthest = distance;
        corner = i;
      }
    }
    if (corner != first) {
      open.emplace_back(first, corner);
      open.emplace_back(corner, last);
    }
  }
}

Piece to_pixels(const Frame& frame, const Piece& piece, double Point::*height = &Point::y) {
  Piece pixels;
  pixels.reserve(piece.size());
  for (const Point& point : piece) {
    pixels.push_back(frame.to_pixels({point.x, point.*height}));
  }
  return pixels;
}

void thin(const Frame& frame, Layer& layer, double tolerance) {
  for (Piece& piece : layer.pieces) {
    std::vector<bool> keep(piece.size());
    mark_corners(to_pixels(frame, piece), tolerance, keep);
    if (layer.style == "band") {
      mark_corners(to_pixels(frame, piece, &Point::u), tolerance, keep);
    }
    Piece kept;
    for (std::size_t i = 0; i < piece.size(); ++i) {
      if (keep[i]) {
        kept.push_back(piece[i]);
      }
    }
    piece = std::move(kept);
  }
}

// The places on a curve, a pixel or so apart, that lie in the frame, each with its direction.
Piece visible_steps(const Frame& frame, const Piece& pixels) {
  Piece steps;
  for (std::size_t i = 1; i < pixels.size(); ++i) {
    const Point& a = pixels[i - 1];
    const Point& b = pixels[i];
    const double length = std::hypot(b.x - a.x, b.y - a.y);
    for (int k = 0; k < length; ++k) {
      const double u = (b.x - a.x) / length;
      const double v = (b.y - a.y) / length;
      const Point step{a.x + k * u, a.y + k * v, u, v};
      if (step.x >= frame.left && step.x <= frame.right && step.y >= frame.bottom &&
          step.y <= frame.top) {
        steps.push_back(step);
      }
    }
  }
  return steps;
}

// One arrowhead early on each curve, before the curves crowd together at an attractor.
Piece arrowheads(const Frame& frame, const Layer& flow) {
  constexpr std::size_t shortest = 24;  // pixels
  constexpr std::size_t latest = 70;
  constexpr double half = 4;
  Piece heads;
  for (const Piece& piece : flow.pieces) {
    const Piece steps = visible_steps(frame, to_pixels(frame, piece));
    if (steps.size() >= shortest) {
      const Point& at = steps[std::min(steps.size() / 2, latest)];
      const Point tail = frame.from_pixels({at.x - half * at.u, at.y - half * at.v});
      const Point tip = frame.from_pixels({at.x + half * at.u, at.y + half * at.v});
      heads.push_back({tail.x, tail.y, tip.x - tail.x, tip.y - tail.y});
    }
  }
  return heads;
}

std::size_t count_points(const Layer& layer) {
  std::size_t count = 0;
  for (const Piece& piece : layer.pieces) {
    count += piece.size();
  }
  return count;
}

}  // namespace

void add_layers(Frame& frame, const Series& series) {
  Layer layer{style_names.at(static_cast<std::size_t>(series.style)), series.colour,
              drawable_pieces(frame, series)};
  if (layer.pieces.empty()) {
    return;
  }
  if (is_joined(layer.style)) {
    thin(frame, layer, finest_tolerance);
  }
  const Piece heads = series.style == Style::flow ? arrowheads(frame, layer) : Piece();
  frame.layers.push_back(std::move(layer));
  if (!heads.empty()) {
    frame.layers.push_back({"heads", series.colour, {heads}});
  }
}

void limit_points(std::vector<Frame>& frames, std::size_t budget) {
  struct Curve {
    const Frame* frame;
    Layer* layer;
    double tolerance;
  };
  std::vector<Curve> curves;
  std::size_t total = 0;
  for (Frame& frame : frames) {
    for (Layer& layer : frame.layers) {
      if (is_joined(layer.style)) {
        curves.push_back({&frame, &layer, finest_tolerance});
        total += count_points(layer);
      }
    }
  }
  while (total > budget && !curves.empty()) {
    const auto densest =
        std::max_element(curves.begin(), curves.end(), [](const Curve& a, const Curve& b) {
          return count_points(*a.layer) < count_points(*b.layer);
        });
    total -= count_points(*densest->layer);
    densest->tolerance *= 1.5;
    thin(*densest->frame, *densest->layer, densest->tolerance);
    total += count_points(*densest->layer);
    if (densest->tolerance > coarsest_tolerance) {
      curves.erase(densest);
    }
  }
}

}  // namespace reprove
