#include "obesity2014/examples.hpp"

namespace reprove::obesity2014 {

void check_shares(Check& check, const std::string& name, const Inputs& p) {
  const Equilibrium paper = equilibrium(p);
  const Equilibrium model = equilibrium_from_model(p);
  check.number(name + ".N", paper.N, model.N);
  check.number(name + ".S", paper.S, model.S);
  check.number(name + ".O", paper.O, model.O);
}

Expr unrounded_mu() { return exact("1/2132"); }

Witness deltas_as_fractions(Check& check, const std::string& first, const std::string& second) {
  const Inputs p = parameters(check);
  const Expr bound = closed_forms(p).noise_bound;
  return Witness(std::string(unrounded_mu_text) + ", with δ₁ and δ₂ at " + first + " and " +
                 second + " of det(A)/|Tr(A)|")
      .input(p.mu, unrounded_mu())
      .input(check.input("delta1"), exact(first) * bound)
      .input(check.input("delta2"), exact(second) * bound);
}

void check_Q(Check& check, const ClosedForms& paper, const SecondRoute& model) {
  const Expr right = Q(paper);
  const Expr wrong = 1 / (4 * square(paper.b * paper.D0)) - paper.D1 / paper.D0 +
                     square(paper.B0) / square(paper.D0);
  check.number("Q", right, model.Q())
      .mistake("the last term of Q in (3.35), B₀²/D₀², was added, not subtracted", right, wrong)
      .survives(noise_is_small(paper) && R_is_below_Q(paper, abs(paper.B0)));
}

}  // namespace reprove::obesity2014
