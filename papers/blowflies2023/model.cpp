#include "blowflies2023/model.hpp"

namespace reprove::blowflies2023 {

Parameters<Expr> parameters(Check& check) {
  return {.a = check.input("a"),
          .b = check.input("b"),
          .k1 = check.input("k1"),
          .k2 = check.input("k2"),
          .lambda1 = check.input("lambda1"),
          .lambda2 = check.input("lambda2"),
          .tau = check.input("tau"),
          .h1 = check.input("h1"),
          .h2 = check.input("h2"),
          .sigma = check.input("sigma"),
          .p1 = check.input("p1"),
          .p2 = check.input("p2")};
}

Model model(const Parameters<Expr>& p, const std::vector<Expr>& equilibrium) {
  const Expr x = symbol("x");
  const auto past = [&](const Expr& delay) { return delayed(x, Kernel::discrete(delay)); };
  return {.states = {x},
          .drift = {drift(p, x, past(p.tau), past(p.h1), past(p.h2))},
          .noise = {noise(p, x, equilibrium.at(0))}};
}

std::vector<Expr> model_equilibrium(const Parameters<Expr>& p) {
  // Dividing by x removes the equilibrium at zero. What is left is convex and falls, so Newton's
  // method reaches its one root from any small population.
  const Model steady = model(p, std::vector<Expr>(1));
  const Expr per_capita = steady_drift(steady)[0] / steady.states[0];
  const Expr small = 0.01_x / (p.lambda1 + p.lambda2);
  const Expr root = solve({per_capita}, steady.states, {small})[0];
  return {provided(root > 1e-10_x * small, root, "there is no positive equilibrium")};
}

}  // namespace reprove::blowflies2023
