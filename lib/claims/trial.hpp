// Tries a statement at many points of its domain, and makes a counterexample simple.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "expression/evaluator.hpp"
#include "reprove/check.hpp"

namespace reprove {

class Trial {
 public:
  struct Tally {
    std::size_t held = 0;       // points that met the hypotheses, and where the statement held
    std::size_t near_edge = 0;  // those of them close to the edge of a hypothesis
    std::size_t undecided = 0;  // borderline, or without a value
    std::string last_obstacle;
    std::optional<Bindings> counterexample;
    bool is_verified = false;  // the counterexample, in intervals or exact arithmetic
    bool is_exact = false;     // every point was tried in rationals
  };

  Trial(const Domain& domain, Condition statement, const Bindings& inputs, bool in_double);

  // Stops once the statement has held at `points` points, or at a verified counterexample.
  Tally run(std::size_t points, std::uint64_t seed);
  // Whether the hypotheses and the statement both hold at `point`.
  bool holds_at(const Bindings& point);

 private:
  enum class Finding { outside, holds, fails, undecided };

  template <class T>
  Finding examine(Evaluator<T>& evaluate, const Bindings& point);
  Finding quickly(const Bindings& point);
  Finding carefully(const Bindings& point);
  bool is_counterexample(const Bindings& point);
  Bindings simplified(const Bindings& counterexample);

  Domain domain_;
  Condition admissible_;  // the ranges and the hypotheses
  Condition statement_;
  Bindings inputs_;
  bool in_double_;
  bool is_rational_ = true;  // until a point shows otherwise
  std::string obstacle_;
  Evaluator<double> double_;
  Evaluator<Rational> exact_;
  Evaluator<Real> real_;
  Evaluator<Interval> tolerant_;
  Evaluator<Interval> strict_;
};

}  // namespace reprove
