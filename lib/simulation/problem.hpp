// What to simulate: an Itô equation with delays, its past, and the grid.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "reprove/model.hpp"
#include "simulation/row.hpp"

namespace reprove::simulation {

enum class Scheme { euler_maruyama, milstein };

// A model's Euler–Maruyama step as machine code, in place of the interpreter; see lanes-inl.hpp.
struct CompiledStep {
  // `rows` points to the states, `delayed`, the Wiener increments and the next states, in turn.
  using Function = void (*)(const double* constants, double step, Row* const* rows);

  Function function = nullptr;
  std::vector<Expr> constants;
  std::vector<Expr> delayed;
};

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

// Anything past these is refused with an InputError before work starts.
namespace limits {
inline constexpr std::uint64_t paths = 1'000'000'000;
inline constexpr std::uint64_t steps = 1'000'000'000;  // of one path
inline constexpr std::uint64_t threads = 1024;
inline constexpr std::uint64_t drawn_paths = 1000;
inline constexpr std::uint64_t remembered_steps = 500'000;  // summed over the delayed quantities
inline constexpr std::uint64_t gamma_order = 1000;
inline constexpr std::uint64_t history_steps = 20'000'000;  // under a gamma kernel's tail
}  // namespace limits

}  // namespace reprove::simulation

namespace reprove {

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
