// The one way to the verdict `erratum`, for every kind of claim.
#pragma once

#include <optional>
#include <vector>

#include "claims/context.hpp"

namespace reprove {

// What a paper is thought to have got wrong.
struct Charge {
  // A number, or the indicator of a statement. There are two where the paper's formula and the
  // model's equations give different answers: the paper may be right by either.
  std::vector<Expr> subjects;
  std::optional<PrintedNumber> printed = {};  // none for a statement
  Bindings point = {};                        // values that take the place of the inputs', exactly
  double effort = 1;  // the share of the usual work to spend on rounded inputs
};

// That `point` lies in the domain, and the statement is false there.
Charge counterexample(const Domain& domain, const Condition& statement, Bindings point);

// Gives the verdict `erratum`, and returns true, only if the charge is proved under every reading
// of the inputs. Otherwise the verdict is `unexplained`, and the cause says what is in doubt.
bool accuse(Context& context, const Charge& charge, ClaimResult& result);

}  // namespace reprove
