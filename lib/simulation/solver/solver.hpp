// The one solver of equations without noise, behind the value of a state at a time and every
// figure.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "dynamics/system.hpp"
#include "expression/tape.hpp"
#include "reprove/simulation.hpp"

namespace reprove::simulation {

// Fifty times the rounding error of a double.
inline constexpr double finest_tolerance = 1e-14;

struct Accuracy {
  // In ±[1, 2] times `lean`, and different for each i.
  [[nodiscard]] double disturbance(std::size_t i) const;

  double tolerance = 1e-9;  // of each step, relative to each state's own size
  std::size_t least_steps = 8;
  std::size_t most_steps = 400'000;
  // Up to so many steps in all are spent on following instabilities that are still too small to
  // show as an error.
  std::size_t steps_for_growth = 0;
  // 1 or −1 for a run that checks another: it commits its rounding errors on purpose, and always
  // in the same direction.
  int lean = 0;
};

// The solution over one step.
struct Arc {
  double from;
  double to;
  std::function<Coordinates(double time)> state_at;
};
// Returns whether to go on.
using Visitor = std::function<bool(const Arc&)>;

struct Ending {
  Orbit::End cause;
  double time;
};

class Solver {
 public:
  // `history` has a formula in system.time ≤ 0 for each state. The noise is ignored.
  Solver(const System& system, const std::vector<Expr>& history);

  // The parts of the equations that depend on neither the states nor the time. The first are the
  // states at time 0. A run is given their values.
  [[nodiscard]] const std::vector<Expr>& constants() const { return constants_; }

  // Throws Undefined if the values make no kernel of a delay.
  Ending run(std::span<const double> values, double horizon, const Accuracy& accuracy,
             const Visitor& visit) const;

 private:
  struct Part {
    [[nodiscard]] std::span<const double> captured(std::span<const double> values) const {
      return values.subspan(first_constant, function.captured().size());
    }

    Function function;
    std::size_t first_constant;
  };
  struct Delay {
    Kernel::Shape shape;
    std::size_t first_constant;  // Kernel::first; Kernel::second follows
    Part history;                // of the delayed quantity
  };

  Part compile(const std::vector<Expr>& outputs, const std::vector<Expr>& variables);

  std::size_t states_;
  std::vector<Expr> constants_;
  std::vector<Delay> delays_;
  std::optional<Part> equations_;
  std::optional<Part> slopes_;
};

}  // namespace reprove::simulation
