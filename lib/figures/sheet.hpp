// A figure laid out: where each panel, word and legend entry goes, and which points are drawn.
// Positions are in pixels from the bottom left.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "figures/scale.hpp"
#include "reprove/figure.hpp"

namespace reprove {

// One line of valid UTF-8.
struct Note {
  enum class Role { centred, starts, ends, upright, title };

  double x = 0;
  double y = 0;
  std::string text;
  Role role = Role::centred;
};

// A series ready to draw: its points are finite, and it has some.
struct Layer {
  std::string_view style;  // a name in plots/style.gp
  Colour colour = Colour::black;
  std::vector<std::vector<Point>> pieces;
};

struct Frame {
  double left = 0;
  double right = 0;
  double bottom = 0;
  double top = 0;
  Scale x = {};
  Scale y = {};
  bool framed = false;
  std::vector<Layer> layers = {};
  std::vector<Note> notes = {};

  [[nodiscard]] Point to_pixels(const Point& point) const {
    return {left + x.share(point.x) * (right - left), bottom + y.share(point.y) * (top - bottom)};
  }
  [[nodiscard]] Point from_pixels(const Point& pixel) const {
    return {x.at((pixel.x - left) / (right - left)), y.at((pixel.y - bottom) / (top - bottom))};
  }
};

struct Sheet {
  int width = 0;
  int height = 0;
  std::string title;
  std::vector<Frame> frames;  // the panels, then the whole sheet with its title and legend
};

// Throws an InputError for a figure without panels, or an axis whose ends enclose nothing.
Sheet lay_out(const Figure& figure);

}  // namespace reprove
