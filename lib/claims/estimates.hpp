// Formulas whose algorithms run in floating point, and answer with bounds that probably hold.
//
// All else in such a formula is still computed in intervals, so cancellation cannot go unnoticed.
// Only an Evaluator<Interval> with Ties::hold gets these bounds.
#pragma once

#include "numeric/scalar.hpp"
#include "reprove/expr.hpp"

namespace reprove {

template <Floating T>
Condition with_algorithms_in(const Condition& statement);

// What it takes to evaluate a formula once.
enum class Expense {
  elementary,
  algorithm,  // it solves equations, or counts roots
  dear,       // it integrates, or searches for a critical value
};
Expense expense_of(const Expr& formula);

}  // namespace reprove
