// The best that can be said about a formula at exact inputs: by fractions, else by intervals, else
// by the bounds that its algorithms estimate. A bare floating-point value decides nothing.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "expression/evaluator.hpp"

namespace reprove {

struct Bounds {
  Rational lower;
  Rational upper;

  [[nodiscard]] Rational width() const { return upper - lower; }
  // "between 0.12 and 0.35"
  [[nodiscard]] std::string text(int digits) const;
};
Bounds bounds_of(const Interval& x);

struct Measurement {
  Rational value;
  Bounds bounds;                    // the narrowest that are known; they may be estimated
  std::optional<Bounds> enclosure;  // proved
  std::string obstacle;             // why there is none
  bool is_zero = false;             // exactly, or to all the digits computed

  // The value to at most `digits` digits, and to none that are uncertain. Empty if none is certain.
  [[nodiscard]] std::string decimal(int digits) const;
  // The same, or else the bounds.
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
  // raises the precision.
  Calculator(Bindings inputs, int digits) : Calculator(std::move(inputs), digits, 0) {}

  // Works on, as far as that is affordable, until the bounds are within `resolution` of each other.
  // Throws NotProved if there are none.
  Measurement measure(const Expr& formula, const std::optional<Rational>& resolution = {});
  Decision decide(const Condition& statement);

  // What a run at --digits works with: the guard digits absorb ordinary rounding error.
  static int with_guard_digits(int digits) { return digits + 20; }

 private:
  Calculator(Bindings inputs, int digits, int level);

  std::optional<Measurement> enclosed(const Expr& formula, std::string& obstacle);
  void estimate(const Expr& formula, std::optional<Measurement>& best, std::string& obstacle);
  [[nodiscard]] Measurement within(const Interval& bounds) const;
  std::string with_rough_value(const Expr& formula, const std::string& obstacle);
  Calculator* finer(const Expr& formula, bool is_needed, const std::string& obstacle);

  Bindings inputs_;
  int digits_;
  int level_;  // how often the precision has been raised
  Evaluator<Rational> exact_;
  Evaluator<Interval> interval_;
  Evaluator<Interval> tolerant_;
  std::unique_ptr<Calculator> finer_;
};

}  // namespace reprove
