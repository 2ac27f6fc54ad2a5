// The region of the unit square where a test holds, traced along its boundary.
#pragma once

#include <functional>
#include <vector>

#include "figures/figure.hpp"

namespace reprove {

struct TracedRegion {
  // Closed, with the region on their left: a hole runs clockwise.
  std::vector<std::vector<Point>> loops;
  // Points at which the test was found to hold, all over the region and just within its boundary.
  std::vector<Point> samples;
};

// A part or a hole that lies wholly between the points of a 40 × 40 grid may be missed.
TracedRegion trace_region(const std::function<bool(const Point&)>& holds);

double area(const TracedRegion& region);
// Polygons that cover the region when filled: each hole is joined to the loop around it.
std::vector<std::vector<Point>> polygons(const TracedRegion& region);

}  // namespace reprove
