// Tries a statement at many points of its domain. No point that meets the hypotheses is dropped.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "claims/context.hpp"

namespace reprove {

class Trial {
 public:
  enum class Finding { outside, holds, fails, undecided, no_value };

  // A point at which the statement is undecided or has no value. It stops a pass.
  struct Obstacle {
    Bindings point;
    Finding finding;
    std::string reason;
  };
  struct Tally {
    std::vector<Bindings> held;     // the points that met the hypotheses and the statement
    std::vector<Bindings> stopped;  // those that were obstacles
    std::size_t near_edge = 0;      // of those that held: close to the edge of a hypothesis
    std::size_t too_far = 0;        // out along an unbounded range, beyond the arithmetic
    std::optional<Obstacle> obstacle;
    std::optional<Bindings> counterexample;
    bool is_exact = false;  // every point was tried in rationals
  };
  // Whether a point at which the statement fails is good enough to end the trial.
  using Convinces = std::function<bool(const Bindings&)>;

  // `statement` is the claim's own, or its correction.
  Trial(const Context& context, const ClaimSpec& spec, const Condition& statement);

  // Stops after the claim's number of points, or at a counterexample that convinces.
  Tally run(const Convinces& convinces);
  // With all the precision that it takes.
  Finding examine(const Bindings& point);
  // Why the point last examined was undecided or had no value.
  [[nodiscard]] const std::string& reason() const { return reason_; }
  // A counterexample with as many variables as will do at the paper's own values, and the rest with
  // few digits.
  Bindings simplified(const Bindings& counterexample, const Convinces& convinces);

 private:
  // The domain and the statement, as one arithmetic is asked about them.
  struct Question {
    Condition inside;
    Condition statement;
  };

  Finding answer(const Question& question, const std::function<Truth(const Condition&)>& truth_of);
  template <class T>
  Finding ask(Evaluator<T>& evaluate, const Question& question, const Bindings& point);
  Finding quickly(const Bindings& point);
  Finding carefully(const Bindings& point);
  bool is_too_far(const Bindings& point);
  Bindings simplest(Bindings point, const Convinces& will_do) const;

  const Context* context_;
  const ClaimSpec* spec_;
  Question stated_;
  Question in_double_;
  Question in_high_precision_;
  Condition within_reach_;
  bool is_rational_;  // until a point shows otherwise
  std::string reason_;
  Evaluator<Rational> exact_;
  Evaluator<Interval> tolerant_;
};

}  // namespace reprove
