// Formulas rewritten to compute what the authors may have computed: with their witness, and with
// their mistakes.
#pragma once

#include <optional>
#include <vector>

#include "expression/node.hpp"

namespace reprove {

class Replay {
 public:
  // `to` may itself hold `from`, and parts that other calls replace.
  void replace(const Expr& from, const Expr& to);
  void round_every_operation(int digits) { digits_ = digits; }

  [[nodiscard]] std::vector<Expr> operator()(const std::vector<Expr>& formulas) const;

 private:
  struct Replacement {
    Expr from;
    Expr to;
  };
  [[nodiscard]] std::vector<Expr> apply(const std::vector<Replacement>& replacements,
                                        const std::vector<Expr>& formulas) const;

  std::vector<Replacement> replacements_;
  std::optional<int> digits_;
};

// Decimal rounding as a formula. A tie goes away from zero.
Expr rounded_to_digits(const Expr& x, int digits);
Expr rounded_to_place(const Expr& x, long place);

}  // namespace reprove
