// The exact region of stability in the plane of two inputs, with the regions of sufficient
// conditions inside it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "expression/evaluator.hpp"
#include "figures/figure.hpp"

namespace reprove {

struct StabilityChart {
  struct Range {
    Expr input;  // a symbol
    double from = 0;
    double to = 0;
    std::string label = {};  // the symbol's name if empty
  };
  // A condition fails wherever it has no value, as where the equilibrium does not exist.
  struct Region {
    std::string label;
    Condition holds;
  };
  struct Mark {
    std::string label;
    double x = 0;
    double y = 0;
  };

  Range x;
  Range y;
  Region exact;
  std::vector<Region> sufficient = {};
  std::vector<Mark> marks = {};
};

struct ChartedStability {
  struct Capture {
    // Of the exact region's area within the frame, from 0 to 1; good to about 0.002.
    double share = 0;
    // A point at which the condition holds although the exact one fails, if the chart met one.
    std::optional<Point> violation = {};
  };

  // One panel. The shares are in its legend and its settings; the title and the caption are plain
  // ones, for the caller to replace.
  Figure figure;
  double exact_share = 0;         // of the frame
  std::vector<Capture> captures;  // one per sufficient condition, in order
};

// Evaluates the conditions in double, at `inputs` but for the two that are charted. Throws an
// InputError for settings that make no sense.
ChartedStability stability_chart(const Bindings& inputs, const StabilityChart& settings);

// The claim that no sufficient condition holds outside the exact region, with each one's share.
ClaimResult containment(std::string id, const StabilityChart& settings,
                        const ChartedStability& charted);

}  // namespace reprove
