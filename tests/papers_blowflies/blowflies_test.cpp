// The closed forms against values from mpmath and against the model alone.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "blowflies2023/domains.hpp"
#include "claims/session.hpp"
#include "expression/evaluator.hpp"
#include "syntax/ledger.hpp"

namespace reprove::blowflies2023 {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::ThrowsMessage;

Inputs example_3_9() { return {0.5_x, 0.5_x, 1, 2, 1, 2, 0.8_x, 0.4_x, 0.6_x, 1, 1, 1}; }

Inputs classical_at(const Expr& a, const Expr& k, const Expr& h) {
  Inputs p = classical(example_3_9());
  p.a = a;
  p.k1 = k;
  p.h1 = h;
  return p;
}

double value(const Expr& formula) { return Evaluator<double>()(formula); }
bool holds(const Condition& statement) { return Evaluator<double>()(statement) == Truth::yes; }

TEST(Blowflies, BothRoutesFindTheEquilibriumWhereItHasNoClosedForm) {
  Inputs p = example_3_9();
  p.lambda2 = 3;
  EXPECT_NEAR(value(equilibrium(p)), 0.52804890951301, 1e-12);
  EXPECT_NEAR(value(FromModel(p).x_star), 0.52804890951301, 1e-12);
}

TEST(Blowflies, AnAbsentEquilibriumIsNamedByBothRoutes) {
  Inputs p = example_3_9();
  p.a = 5;
  const auto says_so = ThrowsMessage<Undefined>(HasSubstr("no positive equilibrium"));
  EXPECT_THAT([&] { return value(equilibrium(p)); }, says_so);
  EXPECT_THAT([&] { return value(FromModel(p).x_star); }, says_so);
}

TEST(Blowflies, TheMarginAndTheSolverAgreeOnBothCases) {
  for (const auto& [p, margin] :
       {std::pair{example_3_9(), -0.120934537526}, {at_b03(example_3_9()), 0.146143802032}}) {
    EXPECT_NEAR(value(lmi_margin(p, moments(p, equilibrium(p)))), margin, 1e-11);
    EXPECT_EQ(holds(lmi(p, FromModel(p).moments).feasible), margin > 0);
  }
}

TEST(Blowflies, GIsTwiceTheIndexOnBothOfItsBranches) {
  for (const auto& [k, g] : {std::pair{5, 0.8494007}, {12, 0.9383057}}) {
    const Inputs p = classical_at(1, k, 0.7_x);
    EXPECT_NEAR(value(energy(p)), g, 1e-7);
    EXPECT_NEAR(value(2 * ms_index(FromModel(p).linear)), g, 1e-7);
  }
}

TEST(Blowflies, GSaysNothingOutsideTheRegionOfStabilityWithoutNoise) {
  Inputs p = classical_at(3, 100, 3);
  p.sigma = 0.9_x;
  EXPECT_NEAR(value(square(p.sigma) / 2 * energy(p)), 0.810094104846, 1e-11);
  EXPECT_NEAR(value(root_re(FromModel(p).linear, 1)), 0.264518265120, 1e-11);
}

// The failures of (2.3), with `sign` before its term λx*.
std::vector<std::string> failures_of_F(int sign) {
  Ledger ledger = read_ledger(std::filesystem::path(REPROVE_SOURCE_DIR) / "papers" /
                              "blowflies2023" / "claims.toml");
  std::erase_if(ledger.claims, [](const LedgerClaim& claim) { return claim.id != "eq-2.3"; });
  Session session(ledger, "formulas", {});
  Check check(session);
  const Inputs p = parameters(check);
  const Expr exponent = p.lambda1 * equilibrium(p);
  check.formula("eq-2.3", general_domain(p),
                equal(p.k1 * (1 + sign * exponent) * exp(-exponent),
                      FromModel(p).linear.delayed[1].drift(0, 0)));
  return session.finish().claims.at(0).failures;
}

TEST(Blowflies, AFlippedSignInAFormulaFailsTheRun) {
  EXPECT_THAT(failures_of_F(-1), IsEmpty());
  EXPECT_THAT(failures_of_F(1), Not(IsEmpty()));
}

}  // namespace
}  // namespace reprove::blowflies2023
