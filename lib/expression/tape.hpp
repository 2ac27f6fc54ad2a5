// Formulas flattened into a list of instructions, with equal parts merged.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "expression/node.hpp"

namespace reprove {

// The position of an instruction in its tape, and of the value that it yields.
using Slot = std::size_t;

struct Instruction : Action {
  std::vector<Slot> arguments;  // all earlier on the tape
};

// Op::named does not appear on a tape.
class Tape {
 public:
  Slot add(const Expr& formula);
  [[nodiscard]] const std::vector<Instruction>& instructions() const { return instructions_; }

 private:
  Slot emit(const Node& node);

  std::vector<Instruction> instructions_;
  std::vector<Expr> roots_;  // keeps the keys of slot_of_node_ alive
  std::unordered_map<const Node*, Slot> slot_of_node_;
  std::unordered_map<std::string, Slot> slot_of_signature_;
};

// Formulas as a function of some of their symbols. The largest parts that depend on none of those
// are captured: the caller evaluates them, once, and passes their values after the variables'.
class Function {
 public:
  Function(const std::vector<Expr>& outputs, const std::vector<Expr>& variables);

  [[nodiscard]] const std::vector<Expr>& captured() const { return captured_; }

  // For T in double, Real, Interval and Rational. Throws a NoValue where an output has none.
  template <class T>
  [[nodiscard]] std::vector<T> operator()(std::span<const T> variables,
                                          std::span<const T> captured) const;

  // The tape starts with one Op::symbol per variable, then one per captured part; it has no other.
  [[nodiscard]] const Tape& tape() const { return tape_; }
  [[nodiscard]] const std::vector<Slot>& outputs() const { return outputs_; }

 private:
  Tape tape_;
  std::vector<Slot> outputs_;
  std::vector<Expr> captured_;
};

}  // namespace reprove
