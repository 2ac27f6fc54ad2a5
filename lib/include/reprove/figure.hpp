// A figure as data. The scripts in plots/ decide how it looks.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "reprove/check.hpp"
#include "reprove/observation.hpp"

namespace reprove {

// The entries of the one colour-blind-safe palette.
enum class Colour { blue, green, vermilion, orange, purple, sky, yellow, grey, black };

struct Point {
  double x = 0;
  double y = 0;
  double u = 0;  // a band's upper edge, or an arrow's extent in x
  double v = 0;  // an arrow's extent in y
};

struct Series {
  // clang-format off
  enum class Style {
    line, dashed, dotted,
    faint,            // thin and translucent, for many sample paths
    flow,             // a thin line with an arrowhead that shows its direction
    band,             // shaded between y and u
    area,             // a filled polygon, translucent
    solid,            // a filled polygon in a pale, opaque tint: nested regions keep their colours
    dots, circles,    // filled for a stable equilibrium, open for an unstable one
    diamonds,         // a non-hyperbolic equilibrium, a bifurcation
    crosses, arrows,
    field,            // small light arrows, for a direction field
  };
  // clang-format on

  Style style = Style::line;
  Colour colour = Colour::blue;
  std::string label;  // in the legend, unless empty
  // Drawn apart, under one legend entry. A curve is broken at a point that is not finite, and is
  // thinned to what the picture can show.
  std::vector<std::vector<Point>> pieces;
};

// An end that is not given follows the data.
struct Axis {
  std::string label;
  std::optional<double> from = {};
  std::optional<double> to = {};
  bool logarithmic = false;
};

// `axis` with both its ends: an open one becomes a round number just beyond `values`.
Axis fitted(const Axis& axis, const std::vector<double>& values);

struct Annotation {
  enum class Side { centre, left, right, above, below };  // of `at`

  Point at;
  std::string text;
  Side side = Side::centre;
};

struct Panel {
  std::string title;
  Axis x;
  Axis y;
  std::vector<Series> series = {};  // later ones are drawn on top
  std::vector<Annotation> annotations = {};
  bool framed = true;  // false for a diagram, whose coordinates mean nothing
};

// All text is plain Unicode (σ₁, R₀) and is shown as it is. The panels stand two abreast and share
// one legend, below them, in which equal entries appear once.
struct Figure {
  std::string title;
  std::string caption;
  std::vector<Fact> settings;
  std::vector<Panel> panels;
};

enum class Output { pictures, claims_only };

// Unless --only names another figure: calls `make`, which may also state claims "<id>.…", has
// gnuplot draw the result as <paper>-<id>.svg and .png, and records it. In a what-if run, a figure
// that has no value at the inputs is left out with a note.
void draw(Check& check, const std::string& id, const std::function<Figure()>& make,
          Output output = Output::pictures);

}  // namespace reprove
