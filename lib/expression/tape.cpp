#include "expression/tape.hpp"

#include <algorithm>
#include <cstdint>
#include <unordered_set>

#include "expression/machine.hpp"
#include "expression/transform.hpp"

namespace reprove {
namespace {

// Equal for two instructions exactly when they compute the same thing.
std::string signature(const Instruction& instruction) {
  std::string key;
  const auto append = [&key](auto word) {
    key.append(reinterpret_cast<const char*>(&word), sizeof word);
  };
  append(instruction.op);
  append(instruction.index);
  append(reinterpret_cast<std::uintptr_t>(instruction.operation.get()));
  append(instruction.arguments.size());
  std::ranges::for_each(instruction.arguments, append);
  return key + (instruction.constant ? to_string(*instruction.constant) : instruction.text);
}

}  // namespace

Slot Tape::add(const Expr& formula) {
  if (const auto known = slot_of_node_.find(&formula.node()); known != slot_of_node_.end()) {
    return known->second;
  }
  roots_.push_back(formula);
  std::vector<std::pair<const Node*, std::size_t>> path{{&formula.node(), 0}};
  while (!path.empty()) {
    auto& [node, next] = path.back();
    if (next == node->arguments.size()) {
      slot_of_node_.emplace(node, emit(*node));
      path.pop_back();
    } else if (const Node* argument = &node->arguments[next++].node();
               !slot_of_node_.contains(argument)) {
      path.emplace_back(argument, 0);
    }
  }
  return slot_of_node_.at(&formula.node());
}

Slot Tape::emit(const Node& node) {
  Instruction instruction{static_cast<const Action&>(node), {}};
  for (const Expr& argument : node.arguments) {
    instruction.arguments.push_back(slot_of_node_.at(&argument.node()));
  }
  if (node.op == Op::named) {
    return instruction.arguments[0];
  }
  const auto [entry, is_new] =
      slot_of_signature_.emplace(signature(instruction), instructions_.size());
  if (is_new) {
    instructions_.push_back(std::move(instruction));
  }
  return entry->second;
}

Function::Function(const std::vector<Expr>& outputs, const std::vector<Expr>& variables) {
  std::unordered_set<std::string> names;
  for (const Expr& variable : variables) {
    if (variable.node().op != Op::symbol || !names.insert(variable.node().text).second) {
      throw InputError("'" + to_text(variable) + "' is not a symbol of its own, so cannot vary");
    }
    tape_.add(variable);
  }

  Tape parts;  // tells which captured parts are equal
  std::unordered_map<Slot, Expr> stand_ins;
  const auto stand_in = [&](const Expr& part) {
    const auto [entry, is_new] = stand_ins.try_emplace(parts.add(part));
    if (is_new) {
      entry->second = symbol("#" + std::to_string(captured_.size()));
      captured_.push_back(part);
      tape_.add(entry->second);
    }
    return entry->second;
  };

  std::unordered_map<const Node*, Expr> varying;
  const auto images = [&](const std::vector<Expr>& formulas) {
    std::vector<Expr> result;
    for (const Expr& formula : formulas) {
      const auto found = varying.find(&formula.node());
      result.push_back(found != varying.end() ? found->second : stand_in(formula));
    }
    return result;
  };
  for (const Expr& part : post_order(outputs)) {
    const Node& node = part.node();
    if ((node.op == Op::symbol && names.contains(node.text)) ||
        std::ranges::any_of(node.arguments,
                            [&](const Expr& x) { return varying.contains(&x.node()); })) {
      varying.emplace(&node, make_node(static_cast<const Action&>(node), images(node.arguments)));
    }
  }
  for (const Expr& output : images(outputs)) {
    outputs_.push_back(tape_.add(output));
  }
}

template <class T>
std::vector<T> Function::operator()(std::span<const T> variables,
                                    std::span<const T> captured) const {
  Machine<T> machine(tape_);
  Slot slot = 0;
  for (const std::span<const T> values : {variables, captured}) {
    for (const T& value : values) {
      machine.set(slot++, value);
    }
  }
  std::vector<T> results;
  results.reserve(outputs_.size());
  for (const Slot output : outputs_) {
    results.push_back(machine.value(output));
  }
  return results;
}

template std::vector<double> Function::operator()(std::span<const double>,
                                                  std::span<const double>) const;
template std::vector<Real> Function::operator()(std::span<const Real>, std::span<const Real>) const;
template std::vector<Interval> Function::operator()(std::span<const Interval>,
                                                    std::span<const Interval>) const;
template std::vector<Rational> Function::operator()(std::span<const Rational>,
                                                    std::span<const Rational>) const;

}  // namespace reprove
