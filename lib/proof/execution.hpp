// Evaluates formulas for all the points of a case at once. It takes the steps that Machine takes
// at one point, in the same order, so a part that is not reached there need have no value here.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "expression/evaluator.hpp"
#include "expression/tape.hpp"
#include "proof/algebra.hpp"

namespace reprove::proof {

class Execution {
 public:
  // `variables` numbers the symbols that vary; the others have their values from `inputs`.
  Execution(const Tape& tape, Algebra& algebra, Ring& ring,
            std::map<std::string, Variable> variables, const Bindings& inputs);

  void begin_case();
  // Throws NoValueInCase, UnsettledCase or EmptyCase.
  bool truth(Slot condition);
  // From the values of this case that have the form c·(1 − centre/x).
  [[nodiscard]] std::vector<Centre> centres() const;

 private:
  // The arithmetic of one instruction is mostly that of the case before.
  struct Memo {
    std::vector<Fraction> operands;
    Fraction result;
  };

  const Fraction& value(Slot slot);
  Fraction compute(Slot slot);
  Fraction arithmetic(Slot slot, Op op, const Fraction& x, const Fraction& y);
  Fraction symbol_value(const std::string& name);
  Fraction provided_value(const Instruction& step);

  const Tape* tape_;
  Algebra* algebra_;
  Ring* ring_;
  std::map<std::string, Variable> variables_;
  const Bindings* inputs_;
  Fraction yes_;
  Fraction no_;
  std::vector<std::optional<Fraction>> values_;
  std::vector<std::optional<Memo>> memos_;
};

}  // namespace reprove::proof
