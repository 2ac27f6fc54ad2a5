#include "proof/execution.hpp"

#include <algorithm>

#include "expression/functions.hpp"
#include "proof/unfolding.hpp"

namespace reprove::proof {

Execution::Execution(const Tape& tape, Algebra& algebra, Ring& ring,
                     std::map<std::string, Variable> variables, const Bindings& inputs)
    : tape_(&tape),
      algebra_(&algebra),
      ring_(&ring),
      variables_(std::move(variables)),
      inputs_(&inputs),
      yes_(ring, 1),
      no_(ring, 0),
      memos_(tape.instructions().size()) {}

void Execution::begin_case() {
  values_.assign(memos_.size(), std::nullopt);
  algebra_->begin_case();
}

bool Execution::truth(Slot condition) { return algebra_->holds(value(condition), Signs::non_zero); }

const Fraction& Execution::value(Slot slot) {
  constexpr std::uint64_t cost_of_a_step = 30;
  std::optional<Fraction>& known = values_[slot];
  if (!known) {
    ring_->budget().spend(cost_of_a_step);
    known = compute(slot);
  }
  return *known;
}

Fraction Execution::arithmetic(Slot slot, Op op, const Fraction& x, const Fraction& y) {
  std::optional<Memo>& memo = memos_[slot];
  if (!memo || memo->operands != std::vector{x, y}) {
    const Fraction result = op == Op::add        ? x + y
                            : op == Op::subtract ? x - y
                            : op == Op::multiply ? x * y
                            : op == Op::divide   ? x / y
                                                 : power(x, tape_->instructions()[slot].index);
    memo = {{x, y}, algebra_->reduced(result)};
  }
  return memo->result;
}

Fraction Execution::symbol_value(const std::string& name) {
  if (const auto variable = variables_.find(name); variable != variables_.end()) {
    return Fraction(ring_->variable(variable->second));
  }
  if (const auto input = inputs_->find(name); input != inputs_->end()) {
    return algebra_->number(input->second);
  }
  throw OutOfReach("'" + name + "' has no value");
}

Fraction Execution::provided_value(const Instruction& step) {
  const bool defines_root = step.text == where_root_exists;
  bool is_met = false;
  try {
    is_met = truth(step.arguments[0]);
  } catch (const NoValueInCase&) {
    if (!defines_root) {
      throw;
    }
  }
  if (is_met) {
    return value(step.arguments[1]);
  }
  if (defines_root) {
    throw EmptyCase();
  }
  if (step.text == where_closed_form_holds) {
    throw UnsettledCase();
  }
  throw NoValueInCase();
}

Fraction Execution::compute(Slot slot) {
  const Instruction& step = tape_->instructions()[slot];
  const std::vector<Slot>& at = step.arguments;
  // The operands are evaluated in turn, since each may split the case.
  const auto with_operands = [&](Op op) {
    const Fraction& x = value(at.front());
    const Fraction& y = value(at.back());
    if (op == Op::divide || (op == Op::integer_power && step.index < 0)) {
      algebra_->require(y, Signs::non_zero);
    }
    return arithmetic(slot, op, x, y);
  };
  const auto difference_has = [&](Signs signs) {
    return algebra_->holds(with_operands(Op::subtract), signs);
  };
  switch (step.op) {
    case Op::constant:
      if (!memos_[slot]) {
        memos_[slot] = {{}, algebra_->number(step.constant.value())};
      }
      return memos_[slot].value().result;
    case Op::pi:
      return algebra_->pi();
    case Op::symbol:
      return symbol_value(step.text);
    case Op::negate:
      return arithmetic(slot, Op::subtract, no_, value(at[0]));
    case Op::add:
    case Op::subtract:
    case Op::multiply:
    case Op::divide:
    case Op::integer_power:
      return with_operands(step.op);
    case Op::power: {
      const Fraction& base = value(at[0]);
      return algebra_->raise(base, value(at[1]));
    }
    case Op::function:
      return algebra_->apply(function_of(step).name, value(at[0]));
    case Op::abs:
      return algebra_->magnitude(value(at[0]));
    case Op::min:
      return value(at[difference_has(Signs::non_positive) ? 0 : 1]);
    case Op::max:
      return value(at[difference_has(Signs::non_negative) ? 0 : 1]);
    case Op::less:
      return difference_has(Signs::negative) ? yes_ : no_;
    case Op::less_equal:
      return difference_has(Signs::non_positive) ? yes_ : no_;
    case Op::equal:
      return difference_has(Signs::zero) ? yes_ : no_;
    case Op::logical_and:
      return value(at[truth(at[0]) ? 1 : 0]);
    case Op::logical_or:
      return value(at[truth(at[0]) ? 0 : 1]);
    case Op::logical_not:
      return truth(at[0]) ? no_ : yes_;
    case Op::select:
      return value(at[truth(at[0]) ? 1 : 2]);
    case Op::provided:
      return provided_value(step);
    case Op::named:
    case Op::delayed:
    case Op::call:
    case Op::result:
      break;
  }
  throw OutOfReach("a part of it is no formula");
}

std::vector<Centre> Execution::centres() const {
  std::vector<Centre> found;
  for (const std::optional<Fraction>& value : values_) {
    if (!value) {
      continue;
    }
    for (const Variable x : value->bottom().variables()) {
      if (value->top().degree(x) != 1 || value->bottom().degree(x) != 1 ||
          std::ranges::find(found, x, &Centre::x) != found.end()) {
        continue;
      }
      const std::vector<Polynomial> c = value->top().coefficients(x);
      if (!c[0].is_zero() && value->bottom().coefficients(x)[0].is_zero()) {
        found.push_back({x, {-c[0], c[1]}});
      }
    }
  }
  return found;
}

}  // namespace reprove::proof
