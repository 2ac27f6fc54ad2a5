// From the syntax of an expression to the formula that it stands for.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "language/paper.hpp"

namespace reprove::paper_file {

// The definitions that an expression uses must have their values. Faults are InputErrors.
class Compiler {
 public:
  explicit Compiler(Paper& paper) : paper_(&paper) {}

  Value value(const Syntax& syntax);
  Expr number(const Syntax& syntax);
  Matrix matrix(const Syntax& syntax);  // a number is a 1 × 1 matrix
  Condition statement(const Syntax& syntax);
  // a − b, as a square matrix; either may be the number 0.
  [[nodiscard]] Matrix square_difference(const Value& a, const Value& b, const Syntax& where) const;

  // The names without a value that the expressions so far hold, each with its first use.
  [[nodiscard]] std::map<std::string, Place>& free() { return free_; }
  [[nodiscard]] bool holds_a_state() const;
  // Refuses any other free name, as one that `what` cannot hold.
  void allow_only(const std::set<std::string>& allowed, const std::string& what) const;

  [[nodiscard]] Paper& paper() const { return *paper_; }
  [[noreturn]] void fail(const Syntax& syntax, const std::string& cause) const;

 private:
  Value by_kind(const Syntax& syntax);
  void name_the_unknown(const Syntax& syntax);
  [[noreturn]] void fail_unknown(const Syntax& syntax, const std::function<std::string()>& cause);
  Value name(const Syntax& syntax);
  Value member(const Syntax& syntax, std::size_t dot);
  Value call(const Syntax& syntax);
  Value power(const Syntax& syntax);
  Value arithmetic(const Syntax& chain);
  Value operand(const Syntax& syntax);
  Condition comparison(const Syntax& chain);
  Condition logic(const Syntax& chain);

  Paper* paper_;
  std::map<std::string, Place> free_;
};

// The entry's formula, which may depend on the inputs alone.
Expr fixed_number(Paper& paper, const Field& entry);
Condition fixed_statement(Paper& paper, const Field& entry);

}  // namespace reprove::paper_file
