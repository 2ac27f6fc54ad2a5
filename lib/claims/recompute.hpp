// The value or the truth of a claim at the inputs, with the program's checks on itself: the two
// routes meet, double agrees with high precision, and the value has not drifted from its reference.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "claims/context.hpp"

namespace reprove {

class Recomputation {
 public:
  explicit Recomputation(Context& context);

  template <class Answer>
  struct Found {
    Answer answer;
    // The formula that gave it, and then the other route's if that gives another answer.
    std::vector<Expr> subjects;
  };

  // Each fills in its part of `result`. It returns nothing if the value does not exist, which
  // `undefined` then explains, or cannot be bounded, which `cause` does.
  std::optional<Found<Measurement>> quantity(const ListedClaim& entry, ClaimResult& result);
  std::optional<Found<Decision>> statement(const ListedClaim& entry, ClaimResult& result);

 private:
  template <class Answer>
  std::optional<Found<Answer>> by_both(const Routes<Expr>& routes,
                                       const std::function<Answer(const Expr&)>& ask,
                                       ClaimResult& result);
  void compare_with_double(const Expr& formula, const Measurement& value, ClaimResult& result);
  void complain(ClaimResult& result, const std::string& fault) const;

  Context* context_;
  Evaluator<double> in_double_;
  Evaluator<Interval> coarse_;  // intervals about as short as a double
};

}  // namespace reprove
