// Solutions of a model's drift, without delay or noise, by an embedded Runge–Kutta pair.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "expression/evaluator.hpp"
#include "expression/tape.hpp"
#include "reprove/model.hpp"

namespace reprove {

// One value per state.
using Coordinates = std::vector<double>;

// Formulas as a function on doubles of `variables`, with every other symbol at its input value.
class NumericFunction {
 public:
  NumericFunction(const std::vector<Expr>& outputs, const std::vector<Expr>& variables,
                  const Bindings& inputs);
  // Throws a NoValue where an output has none.
  [[nodiscard]] std::vector<double> operator()(const Coordinates& point) const;

 private:
  Function function_;
  std::vector<double> captured_;
};

bool drift_has_delay(const Model& model);

struct OrbitSettings {
  double tolerance = 1e-9;  // of each step, relative to the state
  // The orbit is recorded at every step, and between steps so that it has at least so many points.
  std::size_t least_points = 2;
  std::size_t most_steps = 200'000;
  std::function<bool(const Coordinates&)> stop = {};  // ends the orbit where it first holds
};

struct Orbit {
  enum class End {
    horizon,
    stopped,
    singular,   // it blows up, or leaves the domain of the drift
    exhausted,  // most_steps did not suffice, as for a stiff equation
  };

  std::vector<double> times;
  std::vector<Coordinates> states;  // all finite; the first is the start
  End end = End::horizon;
};

using VectorField = std::function<Coordinates(const Coordinates&)>;

// The drift at the inputs. Throws an InputError if it has a delay.
VectorField vector_field(const Model& model, const Bindings& inputs);

// From t = 0 to `horizon`, which is negative for the past.
Orbit integrate_orbit(const VectorField& field, const Coordinates& start, double horizon,
                      const OrbitSettings& settings = {});

// The state at `time` of the solution from `start`, as formulas in the inputs. They are computed in
// double to about nine digits, are never proved, and do not exist past a blow-up.
std::vector<Expr> ode_solution(const Model& model, const std::vector<Expr>& start,
                               const Expr& time);

}  // namespace reprove
