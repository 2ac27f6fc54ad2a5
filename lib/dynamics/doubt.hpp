// Values that are one reading of a file that has another.
#pragma once

#include <string>

#include "reprove/expr.hpp"

namespace reprove {

struct Doubt {
  std::string reason;  // a clause; empty if there is no doubt
  // The other reading is as likely. Printed digits that agree show which was meant, but a
  // statement that holds does not.
  bool is_grave = false;
};

// The same value. A claim that depends on it is never an erratum.
Expr doubted(const Expr& value, const Doubt& doubt);

// `formula`, with its tests of stability undecided where a root lies on the imaginary axis. There
// the linear part is not stable, but the equilibrium may be, as a disease-free one is at R₀ = 1.
Expr off_the_axis(const Expr& formula);

// The doubt that `formula` is under, and the grave one if there are several.
Doubt doubt_in(const Expr& formula);

}  // namespace reprove
