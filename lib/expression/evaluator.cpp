#include "expression/evaluator.hpp"

#include "expression/machine.hpp"

namespace reprove {

template <class T>
struct Evaluator<T>::State {
  State(Bindings inputs, Ties ties)
      : exact_inputs(std::move(inputs)),
        machine(
            tape, [this](Slot slot) { return lookup(slot); }, ties),
        exact(tape, [this](Slot slot) { return exact_input(slot); }) {}

  [[nodiscard]] std::optional<Rational> exact_input(Slot slot) const {
    const auto found = exact_inputs.find(tape.instructions()[slot].text);
    return found == exact_inputs.end() ? std::nullopt : std::optional(found->second);
  }

  std::optional<T> lookup(Slot slot) {
    const Instruction& step = tape.instructions()[slot];
    if (const auto found = inexact_inputs.find(step.text);
        step.op == Op::symbol && found != inexact_inputs.end()) {
      return found->second;
    }
    try {
      return from_rational<T>(exact.value(slot));
    } catch (const NoValue&) {
      return std::nullopt;
    }
  }

  void forget() {
    machine.forget();
    exact.forget();
  }

  Tape tape;
  Bindings exact_inputs;
  std::map<std::string, T> inexact_inputs;
  Machine<T> machine;
  Machine<Rational> exact;
};

template <class T>
Evaluator<T>::Evaluator(const Bindings& inputs, Ties ties)
    : state_(std::make_unique<State>(inputs, ties)) {}
template <class T>
Evaluator<T>::Evaluator(Evaluator&& other) noexcept = default;
template <class T>
Evaluator<T>& Evaluator<T>::operator=(Evaluator&& other) noexcept = default;
template <class T>
Evaluator<T>::~Evaluator() = default;

template <class T>
void Evaluator<T>::bind(const std::string& name, const T& value) {
  state_->exact_inputs.erase(name);
  state_->inexact_inputs.insert_or_assign(name, value);
  state_->forget();
}

template <class T>
void Evaluator<T>::bind_exactly(const std::string& name, const Rational& value) {
  state_->inexact_inputs.erase(name);
  state_->exact_inputs.insert_or_assign(name, value);
  state_->forget();
}

template <class T>
T Evaluator<T>::operator()(const Expr& formula) {
  return state_->machine.value(state_->tape.add(formula));
}

template <class T>
std::vector<T> Evaluator<T>::operator()(const std::vector<Expr>& formulas) {
  std::vector<T> values;
  values.reserve(formulas.size());
  for (const Expr& formula : formulas) {
    values.push_back((*this)(formula));
  }
  return values;
}

template <class T>
Truth Evaluator<T>::operator()(const Condition& condition) {
  try {
    return Machine<T>::truth_of((*this)(condition.indicator()));
  } catch (const NotProved&) {
    return Truth::unknown;
  }
}

template <class T>
const std::string& Evaluator<T>::obstacle() const {
  return state_->machine.obstacle();
}

template class Evaluator<double>;
template class Evaluator<Real>;
template class Evaluator<Interval>;
template class Evaluator<Rational>;

}  // namespace reprove
