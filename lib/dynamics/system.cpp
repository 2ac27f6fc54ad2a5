#include "dynamics/system.hpp"

#include <algorithm>
#include <map>
#include <string>

#include "expression/tape.hpp"
#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove {

System::System(const Model& model) : states(model.states) {
  const std::size_t n = states.size();
  if (n == 0 || model.drift.size() != n || (!model.noise.empty() && model.noise.size() != n)) {
    throw InputError("a model needs one drift, and one noise or none, for each of its " +
                     std::to_string(n) + " states");
  }
  drift = adopt(model.drift);
  noise = model.noise.empty() ? Matrix(n, 0) : diagonal(adopt(model.noise));
}

std::vector<Expr> System::variables() const {
  std::vector<Expr> all = states;
  std::ranges::transform(delays, std::back_inserter(all), &Delay::symbol);
  return all;
}

std::vector<Expr> System::adopt(const std::vector<Expr>& formulas) {
  Tape tape;  // tells which delayed values are equal
  std::map<Slot, Expr> known;
  for (const Delay& delay : delays) {
    known.emplace(tape.add(delayed(delay.value, delay.kernel)), delay.symbol);
  }
  return rewrite(formulas, [&](const Expr& was, const Expr& rebuilt) {
    const Node& node = was.node();
    if (node.op != Op::delayed) {
      return rebuilt;
    }
    if (!same_node(was, rebuilt)) {
      throw InputError("a delayed value cannot be delayed again: add the delays");
    }
    const Kernel kernel{static_cast<Kernel::Shape>(node.index), node.arguments[1],
                        node.arguments[2]};
    for (const Expr& state : states) {
      if (depends_on(kernel.first, state) || depends_on(kernel.second, state)) {
        throw InputError("a delay cannot depend on the state " + to_text(state));
      }
    }
    // No input can have such a name.
    const auto [entry, is_new] =
        known.emplace(tape.add(was), symbol("(delayed " + std::to_string(delays.size()) + ")"));
    if (is_new) {
      delays.push_back({entry->second, node.arguments[0], kernel});
    }
    return entry->second;
  });
}

std::vector<Expr> System::steady(const std::vector<Expr>& formulas) const {
  std::vector<Expr> present = states;
  std::ranges::transform(delays, std::back_inserter(present), &Delay::value);
  return delays.empty() ? formulas : substitute(formulas, variables(), present);
}

}  // namespace reprove
