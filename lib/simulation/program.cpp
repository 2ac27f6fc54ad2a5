#include "simulation/program.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>

#include "expression/functions.hpp"
#include "expression/tape.hpp"
#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove::simulation {
namespace {

constexpr std::uint32_t unplaced = std::numeric_limits<std::uint32_t>::max();

// Whole powers by repeated squaring, which needs only vector operations.
Expr expand_power(const Expr& /*was*/, const Expr& formula) {
  const Node& node = formula.node();
  if (node.op != Op::integer_power) {
    return formula;
  }
  Expr product = 1;
  Expr factor = node.arguments[0];
  for (long rest = std::labs(node.index); rest > 0; rest /= 2, factor = factor * factor) {
    if (rest % 2 == 1) {
      product = is_constant(product, 1) ? factor : product * factor;
    }
  }
  return node.index < 0 ? 1 / product : product;
}

// Hands out positions in the table of rows, and reuses those of values that are no longer needed,
// so that a large model still fits the cache.
class Placement {
 public:
  Placement(const Function& function, std::size_t variables)
      : position_(function.tape().instructions().size(), unplaced), last_use_(position_.size()) {
    const std::vector<Slot>& outputs = function.outputs();
    const std::size_t leaves = variables + function.captured().size();
    for (Slot slot = 0; slot < leaves; ++slot) {
      position_[slot] = static_cast<std::uint32_t>(slot < variables ? slot : slot + outputs.size());
    }
    for (std::size_t i = 0; i < outputs.size(); ++i) {
      if (position_[outputs[i]] == unplaced) {
        position_[outputs[i]] = static_cast<std::uint32_t>(variables + i);
      }
    }
    for (Slot slot = leaves; slot < position_.size(); ++slot) {
      for (const Slot argument : function.tape().instructions()[slot].arguments) {
        last_use_[argument] = slot;
      }
    }
    first_intermediate_ = size_ = static_cast<std::uint32_t>(leaves + outputs.size());
  }

  RowInstruction place(Slot slot, const Instruction& instruction) {
    std::array<std::uint32_t, 3> in{};
    for (std::size_t i = 0; i < instruction.arguments.size(); ++i) {
      const Slot argument = instruction.arguments[i];
      in.at(i) = position_[argument];
      if (last_use_[argument] == slot && in[i] >= first_intermediate_) {
        free_.push_back(in[i]);
        last_use_[argument] = 0;
      }
    }
    if (position_[slot] == unplaced) {
      if (free_.empty()) {
        free_.push_back(size_++);
      }
      position_[slot] = free_.back();
      free_.pop_back();
    }
    RowInstruction placed{instruction.op, position_[slot], in[0], in[1], in[2]};
    if (instruction.op == Op::function) {
      using enum RowInstruction::Form;
      placed.form = is_function(instruction, "sqrt")  ? sqrt
                    : is_function(instruction, "exp") ? exp
                                                      : by_path;
      placed.function = function_of(instruction).values.in_double;
    }
    return placed;
  }

  [[nodiscard]] std::uint32_t of(Slot slot) const { return position_[slot]; }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  std::vector<std::uint32_t> position_;
  std::vector<Slot> last_use_;
  std::vector<std::uint32_t> free_;
  std::uint32_t first_intermediate_ = 0;
  std::uint32_t size_ = 0;
};

}  // namespace

double Constants::operator()(const Expr& formula) {
  const double value = to_double(evaluate_(formula));
  if (!std::isfinite(value)) {
    throw Undefined(to_text(formula) + " is too large to simulate in double precision");
  }
  return value;
}

std::vector<double> Constants::operator()(const std::vector<Expr>& formulas) {
  std::vector<double> values(formulas.size());
  std::ranges::transform(formulas, values.begin(), [this](const Expr& x) { return (*this)(x); });
  return values;
}

RowProgram::RowProgram(const std::vector<Expr>& outputs, const std::vector<Expr>& variables,
                       Constants& constants) {
  const Function function(rewrite(outputs, expand_power), variables);
  const std::vector<Instruction>& tape = function.tape().instructions();
  Placement placement(function, variables.size());
  for (Slot slot = variables.size() + function.captured().size(); slot < tape.size(); ++slot) {
    if (tape[slot].op == Op::call) {
      throw InputError("cannot simulate " + tape[slot].operation->name() + " of a changing state");
    }
    code_.push_back(placement.place(slot, tape[slot]));
  }
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    const auto out = static_cast<std::uint32_t>(variables.size() + i);
    if (const std::uint32_t source = placement.of(function.outputs()[i]); source != out) {
      code_.push_back({.op = Op::named, .out = out, .a = source});
    }
  }

  table_.resize(placement.size());
  for (const double value : constants(function.captured())) {
    scratch_.push_back(filled(value));
  }
  scratch_.resize(table_.size() - variables.size() - outputs.size());
}

void RowProgram::run(std::span<Row* const> variables, std::span<Row* const> outputs) {
  Row** entry = table_.data();
  for (const std::span<Row* const> rows : {variables, outputs}) {
    for (Row* const row : rows) {
      *entry++ = row;
    }
  }
  if (!scratch_.empty() && *entry != scratch_.data()) {  // the first run of this copy
    for (Row& row : scratch_) {
      *entry++ = &row;
    }
  }
  execute(code_, table_.data());
}

}  // namespace reprove::simulation
