// An axis with both ends decided.
#pragma once

#include <functional>
#include <vector>

#include "numeric/contours.hpp"
#include "reprove/figure.hpp"

namespace reprove {

struct Scale {
  double from = 0;
  double to = 1;
  bool logarithmic = false;
  double step = 1;  // between ticks; a factor if logarithmic

  // Whether `value` has a place on the axis or on its extension.
  [[nodiscard]] bool admits(double value) const;
  // 0 at `from` and 1 at `to`.
  [[nodiscard]] double share(double value) const;
  [[nodiscard]] double at(double share) const;
  // The least round step that cuts the axis into no more than so many intervals.
  [[nodiscard]] double step_for(double intervals) const;
};

// An end that `axis` leaves open becomes a round number just beyond the finite `values`. Throws an
// InputError if the given ends enclose nothing.
Scale fit_scale(const Axis& axis, const std::vector<double>& values);

// Contours of the unit square as the pieces of a series.
std::vector<std::vector<Point>> placed(const std::vector<Contour>& contours,
                                       const std::function<Point(const Spot&)>& place);

}  // namespace reprove
