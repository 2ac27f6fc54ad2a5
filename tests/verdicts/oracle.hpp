// The truth of the property test: closed forms, computed straight from their syntax in MPFR. It
// uses none of the graphs, solvers or judges that are under test.
#pragma once

#include <map>
#include <set>
#include <string>

#include "numeric/real.hpp"

namespace reprove::verdicts {

using Point = std::map<std::string, Real>;

struct Oracle {
  std::map<std::string, std::string> abbreviations;

  // A statement has the value 1 or 0.
  [[nodiscard]] Real value(const std::string& formula, const Point& point) const;
  // The names in `formula`, with the abbreviations spelt out.
  [[nodiscard]] std::set<std::string> names_in(const std::string& formula) const;
};

// With exactly so many significant digits, trailing zeros too: "1.50e-3". Rounding::down cuts off.
std::string in_digits(const Real& x, int digits, Rounding mode = Rounding::nearest);
Real from_digits(const std::string& number);
// The worth of the last digit.
Real last_place(const std::string& number);

}  // namespace reprove::verdicts
