// The value of formulas at given inputs, in one arithmetic.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "numeric/scalar.hpp"
#include "reprove/expr.hpp"

namespace reprove {

// Exact values of symbols, by name.
using Bindings = std::map<std::string, Rational>;

// Whether x = y and x ≤ y hold where the two sides agree as far as can be seen (see is_tie), and an
// algorithm may estimate what it cannot enclose. What follows from that is not proved. A strict
// inequality that ties stays undecided.
enum class Ties { undecided, hold };

// For T in double, Real, Interval and Rational. Values are computed on demand and remembered, so
// formulas that share a part pay for it once, and one that fails does not hinder the others.
template <class T>
class Evaluator {
 public:
  explicit Evaluator(const Bindings& inputs = {}, Ties ties = Ties::undecided);
  Evaluator(Evaluator&& other) noexcept;
  Evaluator& operator=(Evaluator&& other) noexcept;
  ~Evaluator();

  // Sets a symbol and forgets the values computed so far.
  void bind(const std::string& name, const T& value);
  // The same for an exact value. Where intervals cannot decide, as in 0.1 + 0.9 ≤ 1, they fall back
  // on exact arithmetic if the symbols involved are exact.
  void bind_exactly(const std::string& name, const Rational& value);

  // Always finite; throws a NoValue otherwise.
  T operator()(const Expr& formula);
  std::vector<T> operator()(const std::vector<Expr>& formulas);
  // Answers unknown in place of throwing NotProved.
  Truth operator()(const Condition& condition);
  // What last kept intervals from an answer, if more is known than that two of them overlap.
  [[nodiscard]] const std::string& obstacle() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace reprove
