// From a series to the points that are worth drawing.
#pragma once

#include <cstddef>
#include <vector>

#include "figures/sheet.hpp"

namespace reprove {

// Appends the layers of `series` to `frame`, whose place and scales are decided. Curves are broken
// where a point is not finite, and lose the points that move them by under a fifth of a pixel.
void add_layers(Frame& frame, const Series& series);

// Thins the densest curves further until the frames hold about `budget` points. Peaks stay.
void limit_points(std::vector<Frame>& frames, std::size_t budget);

}  // namespace reprove
