// The curves on which a function of the plane vanishes.
#pragma once

#include <functional>
#include <vector>

#include "figures/figure.hpp"
#include "figures/scale.hpp"

namespace reprove {

// By marching squares inside the frame. `f` is not finite where it has no value; a change of sign
// through a pole is no zero. A closed curve ends at its first point.
std::vector<std::vector<Point>> zero_curves(const std::function<double(double, double)>& f,
                                            const Scale& x, const Scale& y);

}  // namespace reprove
