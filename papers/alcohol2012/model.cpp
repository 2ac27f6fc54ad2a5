#include "alcohol2012/model.hpp"

#include "social_epidemic/trials.hpp"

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
  // From a fixed start Newton's method can end at the trivial root a = 1. With m eliminated and
  // that root divided out the model leaves a parabola, whose least positive root is a safe start.
  const char* reason = "there is no positive equilibrium";
  const Model equations = model(p, {0, 0});
  const social_epidemic::Parabola rest(
      [&](const Expr& a) { return social_epidemic::eliminant(equations, a) / (1 - a); });
  const Expr discriminant = square(rest.c1) - 4 * rest.c0 * rest.c2;
  const Expr divisor = rest.c1 + sqrt(discriminant);
  const Expr a =
      provided(discriminant >= 0 && -2 * rest.c0 < divisor, -2 * rest.c0 / divisor, reason);
  const auto root = find_equilibrium(equations, {a, 1 - a});

  // Keeps a rounding error from passing off a = 1 as positive, or r = 0 (at α = 0) as negative.
  const Expr slack = 1e-12_x;
  const Condition positive = root[0] > -slack && root[1] > slack && root[0] + root[1] < 1 + slack;
  return {provided(positive, root[0], reason), provided(positive, root[1], reason)};
}

}  // namespace reprove::alcohol2012
