// The kinds of figure that paper files have. They compute in double and prove nothing. Settings
// that make no sense are refused, with exit status 2.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "reprove/branches.hpp"
#include "reprove/figure.hpp"
#include "reprove/simulation.hpp"

namespace reprove {

// The states of a model against time, without noise.
struct TimeSeries {
  // One formula per state, in the inputs. For a model with delays it is the history, and may hold
  // the symbol t ≤ 0.
  std::vector<Expr> start;
  double horizon = 0;
  std::vector<std::size_t> shown = {};       // positions among the states; all of them if empty
  std::vector<Coordinates> equilibria = {};  // drawn as dotted levels
  Axis x = {.label = "t"};
  Axis y = {};  // labelled with the states' names unless it has a label
};

// A solution that ends early is drawn as far as it goes, and marked.
Panel time_series(const Model& model, const Bindings& inputs, const TimeSeries& settings);

// The flow of a model, without noise, in the plane of two of its states.
struct PhasePortrait {
  std::size_t across = 0;  // the positions among the states of the two that are drawn
  std::size_t up = 1;
  // A missing label is the state's name. A missing end is chosen to hold the starts, the
  // trajectories from them and the equilibria near `guesses`.
  Axis x = {};
  Axis y = {};
  // With delays, each is a constant history. If there are none, they are spread around the frame.
  std::vector<Coordinates> starts = {};
  double horizon = 0;  // 0 to choose one from the model's own time scale
  // The equilibria near these are marked; with two states, so is every other found in the frame.
  std::vector<Coordinates> guesses = {};
  Condition region = always();  // in the states: nothing is drawn where it fails

  bool trajectories = true;
  bool nullclines = true;       // for two states
  bool direction_field = true;  // for two states without delay
  bool separatrices = true;     // the same: the stable manifolds of saddles and saddle-nodes
};

Panel phase_portrait(const Model& model, const Bindings& inputs, const PhasePortrait& settings);

// Filled if stable, open if unstable, a diamond if not hyperbolic.
std::vector<Series> mark_rest_points(const std::vector<RestPoint>& points, std::size_t across = 0,
                                     std::size_t up = 1);

// The equilibria of a model against one parameter, solid where stable and dashed where not.
struct BifurcationDiagram {
  Expr parameter;  // an input's symbol; it may be a delay
  double from = 0;
  double to = 0;
  // Near equilibria at the inputs, or anywhere in the range. Their branches are followed through
  // folds, and so are the branches that cross them.
  std::vector<Coordinates> guesses;
  // Formulas in the states and the inputs; by default the first state against the parameter.
  std::optional<Expr> up = {};
  std::optional<Expr> across = {};
  Condition region = always();  // in the states: equilibria where it fails are left out
  Axis x = {};                  // a missing label is the formula
  Axis y = {};
};

// It has no value if no equilibrium is found.
Panel bifurcation_diagram(const Model& model, const Bindings& inputs,
                          const BifurcationDiagram& settings);
// The same, of branches that continue_equilibria() has found for these settings.
Panel bifurcation_diagram(const Model& model, const Bindings& inputs,
                          const BifurcationDiagram& settings, const std::vector<Branch>& branches);

// The exact region of stability in the plane of two inputs, with the regions of sufficient
// conditions inside it.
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
  // The same in words, and whether no sufficient condition holds outside the exact region.
  std::vector<Fact> findings;
  bool are_all_inside = true;
};

// Evaluates the conditions in double, at `inputs` but for the two that are charted.
ChartedStability stability_chart(const Bindings& inputs, const StabilityChart& settings);

// Simulates the study under the program's inputs and flags, states the claim `claim` (such as
// "fig1.converge") and returns the figure. Call it inside draw().
Figure sample_paths(Check& check, const std::string& claim, const PathStudy& study);

}  // namespace reprove
