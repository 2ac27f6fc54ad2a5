// Section 5.2: Table 1 with both kinds of contagion.
#include "relapse2017/closed_forms.hpp"
#include "relapse2017/dynamics.hpp"

using namespace reprove;
using namespace reprove::relapse2017;

int main(int argc, char** argv) {
  return run(argc, argv, {"relapse2017", "section-5.2"}, [](Check& check) {
    const Parameters p = parameters(check);
    const Endemic found = endemic_equilibria(p);
    const Pair& E = found.upper;

    // Where the nullclines (33) and (34) meet; of several such points, that with the most obese.
    const Expr I = States().I;
    const Expr gap = G1_numerator(p, I) - G1_denominator(p, I) * G2(p, I);
    const Expr crossing = solve({gap}, {I}, {1.001_x * E[0]})[0];
    check.number("E.I", crossing, E[0]);  // (40)
    check.number("E.R", G2(p, crossing), E[1]);

    check.relation("epsilon", p.epsilon > 0);
    check.relation("E.unique", equal(found.count, 1)).value(found.count);
    check.relation("E.feasible", is_feasible(p, E));
    check.relation("E.stable", is_attractor(p, E));
  });
}
