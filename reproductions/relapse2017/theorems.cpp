// The theorems at seeded inputs, and the two conclusions at those of Table 1.
#include "relapse2017/theorems.hpp"

#include "relapse2017/dynamics.hpp"

using namespace reprove;
using namespace reprove::relapse2017;

int main(int argc, char** argv) {
  return run(argc, argv, {"relapse2017", "theorems"}, [](Check& check) {
    const Parameters p = parameters(check);
    check_social_theorems(check, p);
    check_general_theorems(check, p);
    check_discussion(check, p);

    check.conclusion("backward", bifurcates_backwards(p)).value(fold(p).R0);

    // With no cycle in Δ (Theorem 7), a lone attractor attracts every solution that has I > 0.
    const Endemic endemic = endemic_equilibria(p);
    const Matrix J = jacobian_at(p, endemic.upper);
    const Expr rightmost = (trace(J) + sqrt(max(square(trace(J)) - 4 * det(J), 0))) / 2;
    check.conclusion("stability", has_one_stable_endemic(p))
        .value(rightmost)
        .show("endemic equilibria", endemic.count);
  });
}
