// The best that the four arithmetics can say about a formula at exact inputs.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "expression/evaluator.hpp"

namespace reprove {

struct Bounds {
  Rational lower;
  Rational upper;
};
Bounds bounds_of(const Interval& x);

struct Measurement {
  Rational value;
  Rational uncertainty;             // an estimate of the error of `value`; 0 if it is exact
  std::optional<Bounds> enclosure;  // proved
  std::string obstacle;             // why there is none

  // The value to at most `digits` digits, and to none that are uncertain.
  [[nodiscard]] std::string text(int digits) const;
};
// Whether the two can be the same number.
bool meet(const Measurement& a, const Measurement& b);

struct Decision {
  Truth truth = Truth::unknown;
  bool is_proved = false;
  std::string obstacle;  // why it is not
};

// Both questions throw Undefined where the formula has no value.
class Calculator {
 public:
  // Aims at `digits` right digits. Where cancellation leaves fewer, or a comparison undecided, it
  // doubles the precision, up to `refinements` times.
  Calculator(Bindings inputs, int digits, int refinements = 2);

  Measurement measure(const Expr& formula);
  Decision decide(const Condition& statement);

  // What a run at --digits works with: the guard digits absorb ordinary rounding error.
  static int with_guard_digits(int digits) { return digits + 20; }

 private:
  Measurement enclosed(const Expr& formula, const Interval& enclosure);
  Measurement estimated(const Expr& formula, std::string obstacle);
  Calculator* finer(const Expr& formula);

  Bindings inputs_;
  int digits_;
  int refinements_;
  Evaluator<Rational> exact_;
  Evaluator<Real> real_;
  Evaluator<Interval> interval_;
  Evaluator<Interval> tolerant_;
  std::unique_ptr<Calculator> finer_;
};

}  // namespace reprove
