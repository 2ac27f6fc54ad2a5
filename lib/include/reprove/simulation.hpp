// Solutions of a model without its noise, and the settings of its sample paths.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "reprove/model.hpp"
#include "reprove/numeric.hpp"

namespace reprove {

// The state at `time` of the solution from `history`, which has one formula in the symbol t ≤ 0 for
// each state. The values are computed in double, each with an estimate of its error, and are never
// proved. They do not exist past a blow-up.
std::vector<Expr> solution_at(const Model& model, const std::vector<Expr>& history,
                              const Expr& time);

struct Orbit {
  enum class End {
    horizon,
    stopped,
    blow_up,
    overflow,    // it outgrows a double
    no_drift,    // it leaves the domain of the drift
    no_history,  // the history has no value at a time that a delay reaches
    not_unique,
    sliding,    // the drift pushes it onto a jump from both sides
    exhausted,  // most_steps did not suffice
  };

  std::vector<double> times;
  std::vector<Coordinates> states;  // all finite; the first is the start
  End end = End::horizon;
};

// "the solution blows up near t = 1"
std::string describe(Orbit::End end, double time);

struct OrbitSettings {
  double tolerance = 1e-8;  // of each step, relative to each state's own size
  // A step can be a third of an oscillation, so a smooth picture needs points within it.
  std::size_t points_per_step = 12;
  std::size_t least_steps = 32;
  std::size_t most_steps = 200'000;
  std::function<bool(const Coordinates&)> stop = {};  // ends the orbit where it first holds
};

// A model made ready to be solved many times.
class Orbits {
 public:
  // From any constant history, whose states are the `values` below.
  Orbits(const Model& model, const Bindings& inputs);
  // From `history`, in the symbol t ≤ 0. It and the model may hold the symbols `variables`.
  Orbits(const Model& model, const Bindings& inputs, const std::vector<Expr>& history,
         const std::vector<Expr>& variables = {});

  // From t = 0 to a positive `horizon`, with one value for each variable.
  [[nodiscard]] Orbit operator()(const Coordinates& values, double horizon,
                                 const OrbitSettings& settings = {}) const;

 private:
  struct Compiled;
  std::shared_ptr<const Compiled> compiled_;
};

namespace simulation {

// Paths are simulated in batches, and a row holds one quantity for every path of a batch.
// It is wide enough to spread the interpreter's cost per instruction over several vectors, and
// narrow enough for a batch to stay in the first-level cache.
inline constexpr std::size_t batch_size = 64;

struct alignas(64) Row : std::array<double, batch_size> {};

enum class Scheme { euler_maruyama, milstein };

// A model's Euler–Maruyama step as machine code, in place of the interpreter; see lanes.hpp.
struct CompiledStep {
  // `rows` points to the states, `delayed`, the Wiener increments and the next states, in turn.
  using Function = void (*)(const double* constants, double step, Row* const* rows);

  Function function = nullptr;
  std::vector<Expr> constants;
  std::vector<Expr> delayed;
};

// An Itô equation with delays, its past, and the grid.
struct Problem {
  Model model;
  // One formula per state, in the symbol `time`, for all times up to and including 0.
  std::vector<Expr> history;
  Expr time = symbol("t");
  Expr step;
  Expr horizon;  // rounded up to a whole number of steps
  Scheme scheme = Scheme::euler_maruyama;
  std::optional<CompiledStep> compiled = {};
};

// Anything past these is refused, with exit status 2, before work starts.
namespace limits {
inline constexpr std::uint64_t paths = 1'000'000'000;
inline constexpr std::uint64_t steps = 1'000'000'000;  // of one path
inline constexpr std::uint64_t threads = 1024;
inline constexpr std::uint64_t drawn_paths = 1000;
inline constexpr std::uint64_t remembered_steps = 500'000;  // summed over the delayed quantities
inline constexpr std::uint64_t gamma_order = 1000;
inline constexpr std::uint64_t history_steps = 20'000'000;  // under a gamma kernel's tail
}  // namespace limits

}  // namespace simulation

// Sample paths as a paper draws them, and what it says of them.
struct PathStudy {
  // A quantity to draw: a formula in the states.
  struct Curve {
    std::string label;
    Expr value;
  };
  // What the paper says of the paths that it draws.
  enum class Picture { all_converge, none_converges };

  std::string title;
  simulation::Problem problem;
  std::string history;            // problem.history in words; by default its formulas
  std::vector<Expr> equilibrium;  // the point to which paths may converge
  // False if that point only stands in for an equilibrium, and so has no linear part to draw.
  bool has_linear_part = true;
  std::vector<Curve> curves = {};   // the states by default
  std::vector<Expr> feasible = {};  // the feasible region is where all of these are ≥ 0
  // A path has converged if it stays this close to the equilibrium for the last twentieth of the
  // run. By default each state must be within 1% of its own scale.
  std::optional<Expr> tolerance = {};

  Picture picture = Picture::all_converge;
  std::size_t drawn = 25;          // the paths in the picture
  std::uint64_t paths = 1024;      // the sample behind the statistics, unless --paths is given
  std::uint64_t halve_one_in = 1;  // the part of it that is solved at half the step too
};

}  // namespace reprove
