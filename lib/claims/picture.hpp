// From the fates of a sample of paths to a verdict on the picture that a paper describes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "claims/results.hpp"
#include "numeric/printed_number.hpp"
#include "reprove/simulation.hpp"
#include "simulation/statistics.hpp"

namespace reprove {

struct ShareInterval {
  double lo;
  double hi;
};
// The exact interval (Clopper and Pearson 1934), which misses the true share with probability ≤
// `miss`.
ShareInterval binomial_interval(std::int64_t successes, std::int64_t trials, double miss);

// "4.98%"
std::string percent(double share);

struct PictureVerdict {
  // Its value is the picture's probability. Its failures are a drift from `reference` and shares
  // that depend on the step; either, or a wrong decided verdict, has a chance below 0.001 in all.
  ClaimResult claim;
  bool decided = false;  // false if the sample leaves open on which side of 1% that probability is
};

// A sample that is too small, or whose fates depend on the step, gives no answer. `scheme_fault` is
// such a dependence that was found in another way.
PictureVerdict judge_picture(PathStudy::Picture picture, std::size_t drawn,
                             const simulation::Statistics& statistics,
                             const std::optional<PrintedNumber>& reference = {},
                             const std::optional<std::string>& scheme_fault = {});

}  // namespace reprove
