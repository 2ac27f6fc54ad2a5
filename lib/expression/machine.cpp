#include "expression/machine.hpp"

#include <cmath>
#include <numbers>

#include "expression/elementary.hpp"
#include "expression/ties.hpp"

namespace reprove {
namespace {

template <class T>
T from_truth(Truth truth) {
  if constexpr (std::is_same_v<T, Interval>) {
    return indicator(truth);
  } else {
    return T(truth == Truth::yes ? 1 : 0);
  }
}

template <class T>
T pi_in() {
  if constexpr (std::is_same_v<T, double>) {
    return std::numbers::pi;
  } else if constexpr (std::is_same_v<T, Rational>) {
    throw NotRational("π is irrational");
  } else {
    return T::pi();
  }
}

template <class T>
std::vector<T> results_of(const Operation& operation, std::span<const T> arguments,
                          [[maybe_unused]] Ties ties) {
  if constexpr (std::is_same_v<T, Interval>) {
    if (ties == Ties::hold) {
      return operation.estimate(arguments);
    }
  }
  std::vector<T> results = operation.apply(arguments);
  if constexpr (Floating<T>) {
    using std::isfinite;
    for (const T& result : results) {
      if (!isfinite(result)) {
        throw Undefined(operation.name() + " has no finite value");
      }
    }
  }
  return results;
}

Truth opposite(Truth truth) {
  return truth == Truth::unknown ? truth : truth == Truth::yes ? Truth::no : Truth::yes;
}

bool is_comparison(Op op) { return op == Op::less || op == Op::less_equal || op == Op::equal; }
bool is_logic(Op op) {
  return op == Op::logical_and || op == Op::logical_or || op == Op::logical_not ||
         op == Op::select || op == Op::provided;
}

}  // namespace

template <class T>
Truth Machine<T>::truth_of(const T& indicator) {
  if constexpr (std::is_same_v<T, Interval>) {
    if (indicator.contains_zero() && !indicator.is_zero()) {
      return Truth::unknown;
    }
  }
  return is_exact_zero(indicator) ? Truth::no : Truth::yes;
}

template <class T>
Truth Machine<T>::truth_at(Slot slot) const {
  return cells_[slot].failure ? Truth::unknown : truth_of(cells_[slot].value);
}

template <class T>
void Machine<T>::set(Slot slot, const T& value) {
  cells_.resize(tape_->instructions().size());
  cells_[slot] = {.value = value, .generation = generation_};
}

template <class T>
const T& Machine<T>::value(Slot slot) {
  cells_.resize(tape_->instructions().size());
  path_.clear();
  if (!is_known(slot)) {
    path_.emplace_back(slot, 0);
  }
  while (!path_.empty()) {
    auto& [current, next] = path_.back();
    const Instruction& step = tape_->instructions()[current];
    if (next == step.arguments.size()) {
      execute(current);
      path_.pop_back();
    } else if (const auto argument = needed_argument(step, next++);
               argument && !is_known(*argument)) {
      path_.emplace_back(*argument, 0);
    }
  }
  if (cells_[slot].failure) {
    std::rethrow_exception(cells_[slot].failure);
  }
  return cells_[slot].value;
}

// Argument i, unless the arguments before it have already settled the instruction.
template <class T>
std::optional<Slot> Machine<T>::needed_argument(const Instruction& step, std::size_t i) const {
  if (i > 0 && is_logic(step.op)) {
    const Truth first = truth_at(step.arguments[0]);
    const bool needed = step.op == Op::logical_and  ? first != Truth::no
                        : step.op == Op::logical_or ? first != Truth::yes
                                                    : first == (i == 1 ? Truth::yes : Truth::no);
    if (!needed) {
      return std::nullopt;
    }
  }
  return step.arguments[i];
}

template <class T>
void Machine<T>::execute(Slot slot) {
  Cell cell;
  try {
    cell = outcome(slot);
  } catch (const NotProved& error) {
    obstacle_ = error.what();
    cell = {.failure = std::current_exception(), .is_open = true};
  } catch (const NoValue&) {
    cell = {.failure = std::current_exception()};
  }
  if constexpr (std::is_same_v<T, Interval>) {
    const Op op = tape_->instructions()[slot].op;
    if (is_comparison(op) && cell.is_open) {
      cell = {.value = indicator(Truth::unknown)};
    }
    const bool is_open = cell.is_open || (is_comparison(op) && !cell.failure &&
                                          truth_of(cell.value) == Truth::unknown);
    if (const auto exact = is_open && op != Op::call && oracle_ ? oracle_(slot) : std::nullopt) {
      cell = {.value = *exact};
    }
  }
  cell.generation = generation_;
  cells_[slot] = std::move(cell);
}

template <class T>
typename Machine<T>::Cell Machine<T>::outcome(Slot slot) {
  const Instruction& step = tape_->instructions()[slot];
  if (is_logic(step.op)) {
    return logic(step);
  }
  const Cell* failed = nullptr;
  for (const Slot argument : step.arguments) {
    // A value that does not exist says more than one that could not be enclosed.
    if (cells_[argument].failure && (failed == nullptr || failed->is_open)) {
      failed = &cells_[argument];
    }
  }
  return failed != nullptr ? *failed : Cell{.value = compute(slot)};
}

template <class T>
typename Machine<T>::Cell Machine<T>::logic(const Instruction& step) {
  const Cell& head = cells_[step.arguments[0]];
  if (head.failure && !(head.is_open && std::is_same_v<T, Interval>)) {
    return head;
  }
  const Truth first = truth_at(step.arguments[0]);
  if (step.op == Op::logical_not) {
    return {.value = from_truth<T>(opposite(first))};
  }
  if (step.op == Op::logical_and || step.op == Op::logical_or) {
    const Truth decisive = step.op == Op::logical_and ? Truth::no : Truth::yes;
    if (first == decisive) {
      return head;
    }
    return first != Truth::unknown || truth_at(step.arguments[1]) == decisive
               ? cells_[step.arguments[1]]
               : Cell{.value = from_truth<T>(Truth::unknown)};
  }
  if (first == Truth::unknown) {
    throw NotProved(obstacle_.empty() ? "cannot decide which case applies" : obstacle_);
  }
  if (first == Truth::no && step.op == Op::provided) {
    throw Undefined(step.text);
  }
  return cells_[step.arguments[first == Truth::yes ? 1 : 2]];
}

template <class T>
Truth Machine<T>::comparison(const Instruction& step, const T& x, const T& y) const {
  Truth truth = compare(step.op, x, y);
  if constexpr (std::is_same_v<T, Interval>) {
    const auto value_at = [this](Slot slot) {
      return is_known(slot) && !cells_[slot].failure ? &cells_[slot].value : nullptr;
    };
    if (truth == Truth::unknown) {
      truth = compare(step.op, difference_of_sides(*tape_, step, value_at), T());
    }
    if (truth == Truth::unknown && ties_ == Ties::hold && step.op != Op::less &&
        is_tie(*tape_, step, value_at)) {
      return Truth::yes;
    }
  }
  return truth;
}

template <class T>
T Machine<T>::compute(Slot slot) {
  const Instruction& step = tape_->instructions()[slot];
  switch (step.op) {
    case Op::constant:
      return from_rational<T>(step.constant.value());
    case Op::pi:
      return pi_in<T>();
    case Op::symbol:
      if (const std::optional<T> given = oracle_ ? oracle_(slot) : std::nullopt) {
        return *given;
      }
      throw Undefined("'" + step.text + "' has no value");
    case Op::delayed:
      throw Undefined("a delayed value exists only in a model's equations");
    case Op::call: {
      std::vector<T> arguments;
      arguments.reserve(step.arguments.size());
      for (const Slot argument : step.arguments) {
        arguments.push_back(cells_[argument].value);
      }
      results_of_call_[slot] = results_of<T>(*step.operation, arguments, ties_);
      return T();
    }
    case Op::result:
      return results_of_call_.at(step.arguments[0]).at(static_cast<std::size_t>(step.index));
    default: {
      const T& x = cells_[step.arguments.front()].value;
      const T& y = cells_[step.arguments.back()].value;
      return is_comparison(step.op) ? from_truth<T>(comparison(step, x, y))
                                    : elementary(step, x, y);
    }
  }
}

template class Machine<double>;
template class Machine<Real>;
template class Machine<Interval>;
template class Machine<Rational>;

}  // namespace reprove
