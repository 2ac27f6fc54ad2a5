// The usual slips of a calculation, tried on a number that is wrong.
#pragma once

#include <optional>
#include <vector>

#include "claims/context.hpp"
#include "claims/variations.hpp"

namespace reprove {

class SlipFinder {
 public:
  explicit SlipFinder(const Context& context) : context_(&context), evaluate_(context.inputs) {}

  // Adds the slips that give the printed digits to the cause, as possible ones. It adds none if the
  // digits are too few for a fit to mean anything.
  void offer(const Expr& value, const PrintedNumber& printed, ClaimResult& result);

 private:
  const std::vector<Slip>& other_quantities();

  const Context* context_;
  Evaluator<Real> evaluate_;
  std::optional<std::vector<Slip>> others_;  // by value
};

}  // namespace reprove
