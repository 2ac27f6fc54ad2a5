#include "obesity2014/model.hpp"

namespace reprove::obesity2014 {

Parameters<Expr> parameters(Check& check) {
  Parameters<Expr> p{.mu = check.input("mu"),
                     .gamma = check.input("gamma"),
                     .epsilon = check.input("epsilon"),
                     .rho = check.input("rho"),
                     .beta = check.input("beta"),
                     .N0 = check.input("N0"),
                     .S0 = check.input("S0"),
                     .sigma1 = check.input("sigma1"),
                     .sigma2 = check.input("sigma2"),
                     .c = check.input("c"),
                     .h = check.input("h")};
  check.require(p.N0 + p.S0 <= 1, "N0 + S0 must be at most 1: they are shares of one population");
  return p;
}

Model model(const Parameters<Expr>& p, const std::vector<Expr>& equilibrium) {
  return model(p, equilibrium, Kernel::discrete(p.h));
}

Model model(const Parameters<Expr>& p, const std::vector<Expr>& equilibrium, const Kernel& kernel) {
  const Expr N = symbol("N");
  const Expr S = symbol("S");
  const auto f = drift(p, N, S, delayed(N, kernel));
  const auto g = noise(p, N, S, equilibrium.at(0), equilibrium.at(1));
  return {.states = {N, S}, .drift = {f[0], f[1]}, .noise = {g[0], g[1]}};
}

std::vector<Expr> model_equilibrium(const Parameters<Expr>& p) {
  // The equations are linear in S and convex in N, so from N = 0 Newton's method climbs to the
  // lesser root.
  const std::vector<Expr> origin(2);
  const auto root = find_equilibrium(model(p, origin), origin);

  // N0 = 1 can put the root on the region's edge, where a rounding error must not push it out.
  const Expr slack = 1e-12_x;
  const Condition feasible = root[0] > -slack && root[1] > -slack && root[0] + root[1] < 1 + slack;
  const char* reason = "there is no equilibrium with N, S and O between 0 and 1";
  return {provided(feasible, root[0], reason), provided(feasible, root[1], reason)};
}

}  // namespace reprove::obesity2014
