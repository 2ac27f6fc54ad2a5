// Section 5.1: Table 1 with social contagion alone.
#include "relapse2017/closed_forms.hpp"
#include "relapse2017/dynamics.hpp"

using namespace reprove;
using namespace reprove::relapse2017;

int main(int argc, char** argv) {
  return run(argc, argv, {"relapse2017", "section-5.1"}, [](Check& check) {
    const Parameters p = social_only(parameters(check));
    const Fold turn = fold(p);
    const Endemic found = endemic_equilibria(p);

    const Expr R0s = where_folded(p, R0_star(p));  // (19)
    const Expr I0s = where_folded(p, I0_star(p));  // (21)
    check.number("R0star", R0s, turn.R0);
    check.number("I0star", I0s, turn.point[0])
        .show("at the β of the fold itself", fold(with_beta_for(p, turn.R0)).point[0]);
    check.relation("sigma", p.sigma > 1);

    Parameters in_8 = p;  // the rates as they enter (8), for the witness
    in_8.mu = named("mu", p.mu);
    in_8.gamma = named("gamma", p.gamma);
    const Expr I1 = endemic_I_star(in_8, +1);  // (11)
    const Expr I2 = endemic_I_star(in_8, -1);
    const Expr R1 = R_star(p, I1);  // (10)
    const Expr R2 = R_star(p, I2);
    check.number("E1.I", I1, found.upper[0]);  // (38)
    check.number("E1.R", R1, found.upper[1]);
    check.number("E2.I", I2, found.saddle[0]);  // (39)
    check.number("E2.R", R2, found.saddle[1]);
    check.relation("two-equilibria", equal(found.count, 2)).value(R0(p), reproduction_number(p));
    check.relation("E1.stable", endemic_trace(p, I1) < 0 && endemic_det(p, I1) > 0,
                   is_attractor(p, found.upper));
    check.relation("E2.unstable", endemic_det(p, I2) < 0, is_saddle(p, found.saddle));

    // The captions of Figures 5–9.
    check.number("fig5.beta", beta_for(p, 0.3_x), with_beta_for(p, 0.3_x).beta);
    check.number("fig6.beta", beta_for(p, R0s), with_beta_for(p, turn.R0).beta);
    check.number("fig7.beta", beta_for(p, 0.8_x), with_beta_for(p, 0.8_x).beta);
    check.number("fig8.beta", beta_for(p, 1), with_beta_for(p, 1).beta);
    check.number("fig9.beta", beta_for(p, 1.2_x), with_beta_for(p, 1.2_x).beta);
    check.relation("fig5.range", 0.3_x < R0s, 0.3_x < turn.R0);
    check.relation("fig7.range", R0s < 0.8_x, turn.R0 < 0.8_x);

    Witness witness(
        "μ and γ at five digits in (8); R₀* and I* read at six digits, as I₀* is printed, and then "
        "shortened; R* from I* as printed");
    witness.rounded(in_8.mu, 5).rounded(in_8.gamma, 5);
    for (const Expr& result : {R0s, I0s, I1, I2}) {
      witness.rounded(result, 6);
    }
    check.witness(witness.as_printed("E1.I").as_printed("E2.I"));
  });
}
