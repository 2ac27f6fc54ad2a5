// Formulas whose algorithms run in floating point, and answer with bounds that probably hold.
//
// All else in such a formula is still computed in intervals, so cancellation cannot go unnoticed.
// Only an Evaluator<Interval> with Ties::hold gets these bounds.
#pragma once

#include <map>
#include <memory>

#include "expression/node.hpp"

namespace reprove {

class Estimates {
 public:
  enum class Scope {
    limited,  // in high precision, the algorithms whose enclosures lack the digits that they have
    all,      // in high precision
    all_in_double,
  };
  explicit Estimates(Scope scope) : scope_(scope) {}

  Expr operator()(const Expr& formula);
  Condition operator()(const Condition& statement) {
    return Condition((*this)(statement.indicator()));
  }

 private:
  Scope scope_;
  // One for each algorithm, so that an evaluator knows a call when it meets it again.
  std::map<const Operation*, std::shared_ptr<const Operation>> stand_ins_;
};

// What it takes to evaluate a formula once.
enum class Expense {
  elementary,
  algorithm,  // it solves equations, or counts roots
  dear,       // it integrates, or searches for a critical value
};
Expense expense_of(const Expr& formula);

}  // namespace reprove
