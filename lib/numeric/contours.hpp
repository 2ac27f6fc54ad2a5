// Regions and curves in the unit square, by marching squares (Lorensen and Cline 1987, in the
// plane).
#pragma once

#include <functional>
#include <vector>

namespace reprove {

struct Spot {
  double x = 0;
  double y = 0;
};
using Contour = std::vector<Spot>;

struct TracedRegion {
  // Closed, with the region on their left: a hole runs clockwise.
  std::vector<Contour> loops;
  // The same without their stretches along the frame.
  std::vector<Contour> outline;
  // Points at which the test was found to hold, all over the region and just within its boundary.
  std::vector<Spot> samples;
};

// A part or a hole that lies wholly between the points of a 40 × 40 grid may be missed.
TracedRegion trace_region(const std::function<bool(const Spot&)>& holds);

double area(const TracedRegion& region);
// Polygons that cover the region when filled: each hole is joined to the loop around it.
std::vector<Contour> polygons(const TracedRegion& region);

// The curves on which `f` vanishes, as far as a 96 × 96 grid meets them. `f` is not finite where it
// has no value; a change of sign through a pole is no zero. A closed curve ends at its first point.
std::vector<Contour> zero_curves(const std::function<double(const Spot&)>& f);

}  // namespace reprove
