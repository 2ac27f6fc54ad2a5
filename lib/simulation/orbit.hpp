// Solutions of a model without its noise.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "expression/numeric_function.hpp"
#include "reprove/model.hpp"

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

}  // namespace reprove
