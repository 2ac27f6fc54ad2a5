#include "alcohol2012/model.hpp"

namespace reprove::alcohol2012 {

Parameters<Expr> parameters(Check& check) {
  return {.alpha = check.input("alpha"),
          .beta = check.input("beta"),
          .gamma = check.input("gamma"),
          .mu = check.input("mu"),
          .d = check.input("d"),
          .dA = check.input("dA"),
          .sigma1 = check.input("sigma1"),
          .sigma2 = check.input("sigma2"),
          .c = check.input("c"),
          .h = check.input("h")};
}

Model model(const Parameters<Expr>& p, const std::vector<Expr>& equilibrium) {
  return model(p, equilibrium, Kernel::discrete(p.h));
}

Model model(const Parameters<Expr>& p, const std::vector<Expr>& equilibrium, const Kernel& kernel) {
  const Expr a = symbol("a");
  const Expr m = symbol("m");
  const auto f = drift(p, a, m, delayed(a, kernel));
  const auto g = noise(p, a, m, equilibrium.at(0), equilibrium.at(1));
  return {.states = {a, m}, .drift = {f[0], f[1]}, .noise = {g[0], g[1]}};
}

std::vector<Expr> model_equilibrium(const Parameters<Expr>& p) {
  // From a = 0, Newton's method meets the positive root before the trivial one at a = 1.
  const std::vector<Expr> origin(2);
  const auto root = find_equilibrium(model(p, origin), origin);

  // Keeps a rounding error from passing off a = 1 as positive, or r = 0 (at α = 0) as negative.
  const Expr slack = 1e-12_x;
  const Condition positive = root[0] > -slack && root[1] > slack && root[0] + root[1] < 1 + slack;
  const char* reason = "there is no positive equilibrium";
  return {provided(positive, root[0], reason), provided(positive, root[1], reason)};
}

}  // namespace reprove::alcohol2012
