// The value or the truth of a claim at the inputs, with the program's checks on itself: the two
// routes meet, double agrees with high precision, and the value has not drifted from its reference.
#pragma once

#include <optional>

#include "claims/context.hpp"

namespace reprove {

class Recomputation {
 public:
  explicit Recomputation(Context& context);

  // Each fills in its part of `result`, and returns nothing if there is no value at these inputs.
  std::optional<Measurement> quantity(const ListedClaim& entry, ClaimResult& result);
  std::optional<Decision> statement(const ListedClaim& entry, ClaimResult& result);

 private:
  template <class Answer, class Formula>
  std::optional<std::pair<Answer, Formula>> by_both(const Routes<Formula>& routes,
                                                    ClaimResult& result);
  void compare_with_double(const Expr& formula, const Measurement& value, ClaimResult& result);
  void complain(ClaimResult& result, const std::string& fault) const;

  Context* context_;
  Evaluator<double> in_double_;
  Evaluator<Interval> coarse_;  // intervals about as short as a double
};

}  // namespace reprove
