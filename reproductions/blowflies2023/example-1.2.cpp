// Example 1.2: an equilibrium of (1.5) in closed form.
#include "blowflies2023/closed_forms.hpp"

using namespace reprove;
using namespace reprove::blowflies2023;

int main(int argc, char** argv) {
  return run(argc, argv, {"blowflies2023", "example-1.2"}, [](Check& check) {
    const Inputs p = parameters(check);
    const Expr x = equilibrium(p);
    const Expr from_model = model_equilibrium(p)[0];

    check.relation("exists", p.a + p.b < p.k1 + p.k2);  // (1.5)
    check.relation("x", equal(x, log(Expr(2))), equal(from_model, log(Expr(2))))
        .value(x, from_model);

    // x* = ln 2 exactly if u = exp(−x*) = 1/2 solves (1.5), which is a matter of rationals.
    const Expr u = 0.5_x;
    check.relation("x.exact",
                   equal(p.k1 * pow(u, p.lambda1) + p.k2 * pow(u, p.lambda2), p.a + p.b));
  });
}
