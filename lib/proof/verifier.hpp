// Checks single points against a problem as it was given, in exact arithmetic or in intervals.
#pragma once

#include "proof/problem.hpp"

namespace reprove::proof {

class Verifier {
 public:
  explicit Verifier(const Problem& problem);

  // The point lies in the ranges and meets the hypotheses.
  bool is_inside(const Bindings& point);
  // That, and the statement is false there or has no value.
  bool refutes(const Bindings& point);
  // One that differs from `point` in one coordinate, which is far larger or smaller than sampling
  // reaches. A logarithm needs such values.
  std::optional<Bindings> far_refutation(const Bindings& point);

 private:
  Truth truth_of(const Condition& condition);

  Condition statement_;
  Condition domain_;
  Evaluator<Rational> exactly_;
  Evaluator<Interval> in_intervals_;
};

}  // namespace reprove::proof
