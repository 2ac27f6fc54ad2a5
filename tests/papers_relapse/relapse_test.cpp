#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <cmath>

#include "claims/session.hpp"
#include "relapse2017/closed_forms.hpp"
#include "relapse2017/dynamics.hpp"
#include "relapse2017/observations.hpp"
#include "support/files.hpp"
#include "syntax/ledger.hpp"

namespace reprove::relapse2017 {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;
using Type = RestPoint::Type;

Ledger ledger() { return read_ledger(data_directory() / "papers/relapse2017/claims.toml"); }

// A what-if run at Table 1, but for `set`.
struct Table {
  explicit Table(std::vector<std::string> set = {"N=100000"})
      : session(ledger(), "figures", {.set = std::move(set), .only = "fig7"}) {}

  [[nodiscard]] double operator()(const Expr& formula) const { return session.value(formula); }
  [[nodiscard]] bool operator()(const Condition& statement) const {
    return session.value(statement.indicator()) != 0;
  }
  // Of the one claim that was recorded.
  bool holds() { return session.finish().claims.at(0).holds.value_or(false); }

  Session session;
  Check check{session};
  Parameters p = parameters(check);
};

// The share of the population that is obese at rest under the force of infection λ, from (1).
double obese_share(double lambda, double mu, double sigma, double gamma) {
  return lambda * (sigma * lambda + mu) / ((lambda + mu) * (sigma * lambda + mu + gamma));
}

TEST(Relapse, EndemicEquilibriaMatchAScanOfTheForceOfInfection) {
  const Parameters p{1, symbol("mu"), symbol("beta"), symbol("epsilon"), symbol("sigma"), 1};
  const Endemic endemic = endemic_equilibria(p);
  const std::vector<Expr> inputs{p.mu, p.beta, p.epsilon, p.sigma};
  const NumericFunction count({endemic.count}, inputs, {});
  const NumericFunction upper(endemic.upper, inputs, {});
  const auto any = [](int below) { return *rc::gen::resize(100, rc::gen::inRange(0, below)); };
  EXPECT_TRUE(rc::check([&] {
    const double mu = 0.11 + 0.1 * any(10);
    const double beta = (1 + mu) * (0.513 + 0.05 * any(14));
    const double epsilon = any(3) == 0 ? 0 : std::pow(10.0, -any(6));
    const double sigma = 0.5 * any(40);
    const auto excess = [&](double I) { return obese_share(beta * I + epsilon, mu, sigma, 1) - I; };
    std::vector<double> roots;
    for (int k = 0; k < 20'000; ++k) {
      const double I = std::exp(-k / 1000.0);
      if ((excess(I) > 0) != (excess(I * std::exp(-0.001)) > 0)) {
        roots.push_back(I);
      }
    }
    RC_ASSERT(count({mu, beta, epsilon, sigma})[0] == static_cast<double>(roots.size()));
    if (!roots.empty()) {  // RC_ASSERT would evaluate both sides of an ||
      RC_ASSERT(std::abs(upper({mu, beta, epsilon, sigma})[0] / roots[0] - 1) < 0.002);
    }
  }));
}

TEST(Relapse, AnAbsentEquilibriumIsNamedByBothRoutes) {
  const Table at({"beta=1e-7", "epsilon=0"});
  const auto says_so = ThrowsMessage<Undefined>(HasSubstr("no endemic equilibrium"));
  EXPECT_THAT([&] { return at(endemic_I_star(at.p, 1)); }, says_so);
  EXPECT_THAT([&] { return at(endemic_equilibria(at.p).upper[0]); }, says_so);
}

TEST(Relapse, WithoutRelapseTheEquilibriumIsThatOfTheSirModel) {
  const Table at({"sigma=0", "epsilon=0", "N=100", "mu=1", "gamma=1", "beta=0.04"});
  EXPECT_DOUBLE_EQ(at(endemic_I_star(at.p, 1)), 25);
  EXPECT_DOUBLE_EQ(at(endemic_equilibria(at.p).upper[0]), 25);
}

TEST(Relapse, TheBifurcationTurnsBackwardsWhereSigmaPassesOnePlusMuOverGamma) {
  for (const auto& [sigma, backwards] : {std::pair{"1.49", false}, {"1.51", true}}) {
    const Table at({"mu=1", "gamma=2", std::string("sigma=") + sigma});
    EXPECT_EQ(at(bifurcates_backwards(at.p)), backwards);
  }
}

TEST(Relapse, SolutionsShowTwoAttractorsAtSmallEpsilon) {
  Table at({"epsilon=0.00012"});
  EXPECT_EQ(at(endemic_equilibria(at.p).count), 3);
  const Flow flow(at.check, at.p);
  ASSERT_EQ(flow.equilibria().size(), 3U);
  EXPECT_EQ(flow.limit({1, 1}), &flow.equilibria().front());
  EXPECT_EQ(flow.limit({50'000, 1}), &flow.equilibria().back());
}

TEST(Relapse, TheSaddleIsAThresholdOnlyInBothCoordinates) {
  Table at({"epsilon=0"});
  const Flow flow(at.check, at.p);
  ASSERT_EQ(flow.equilibria().size(), 3U);
  const RestPoint* disease_free = &flow.equilibria().front();
  const RestPoint* endemic = &flow.equilibria().back();
  // The saddle is at (12524, 7939).
  EXPECT_EQ(flow.limit({12'000, 7'900}), disease_free);
  EXPECT_EQ(flow.limit({13'000, 8'000}), endemic);
  EXPECT_EQ(flow.limit({15'000, 0}), disease_free);
  EXPECT_EQ(flow.limit({6'000, 50'000}), endemic);
}

TEST(Relapse, AFiguresClaimFailsWhereTheModelBehavesOtherwise) {
  using Statement = std::function<void(Table&, const Parameters&)>;
  const std::string id = "fig7.basins";
  const std::vector<Statement> statements{
      [&](Table& at, const Parameters& p) {
        claim_equilibria(at.check, id, Flow(at.check, p),
                         {Type::stable, Type::unstable, Type::stable});
      },
      [&](Table& at, const Parameters& p) {
        claim_basins(at.check, id, p, Flow(at.check, p), Outcome::either);
      },
      [&](Table& at, const Parameters& p) {
        claim_limit(at.check, id, Flow(at.check, p), {30'000, 12'000}, Outcome::endemic);
      },
      [&](Table& at, const Parameters& p) {
        claim_branches(at.check, id, p,
                       continue_equilibria(model(p), at.session.inputs(), p.beta, 0, 6e-7,
                                           {{0, 0}, {7e4, 5e3}}));
      }};
  for (const Statement& state : statements) {
    for (const bool strong_relapse : {true, false}) {
      Table at({"epsilon=0", strong_relapse ? "sigma=8" : "sigma=1.2"});
      state(at, at.p);
      EXPECT_EQ(at.holds(), strong_relapse);
    }
  }
}

TEST(Relapse, AStartOutsideTheTriangleIsAnErratumWithACause) {
  Ledger starts = ledger();
  std::erase_if(starts.claims, [](const LedgerClaim& claim) {
    return claim.id != "fig13.start" && claim.id != "fig14.start";
  });
  Session session(starts, "figures", {});
  Check check(session);
  claim_start(check, "fig13.start", parameters(check), {18'000, 2'500});
  claim_start(check, "fig14.start", parameters(check), {100'000, 80'000});
  const std::vector<ClaimResult> claims = session.finish().claims;
  EXPECT_EQ(claims.at(0).verdict, Verdict::agrees);
  EXPECT_EQ(claims.at(1).verdict, Verdict::erratum);
  EXPECT_THAT(claims.at(1).cause, HasSubstr("their sum"));
  EXPECT_THAT(claims, testing::Each(testing::Field(&ClaimResult::failures, testing::IsEmpty())));
}

TEST(Relapse, WithoutSocialContagionTheFoldHasNoPlace) {
  const Table at({"beta=0"});
  const auto says_so = ThrowsMessage<Undefined>(HasSubstr("no fold at β = 0"));
  EXPECT_THAT([&] { return at(I0_star(at.p)); }, says_so);
  EXPECT_THAT([&] { return at(fold(at.p).point[0]); }, says_so);
}

TEST(Relapse, AForwardBifurcationHasNoHysteresisLoop) {
  Table at({"epsilon=0", "sigma=1.2"});
  claim_hysteresis(at.check, "fig7.basins", at.p, sweep(at.check, at.p));
  EXPECT_FALSE(at.holds());
}

TEST(Relapse, AnArrowThatLeavesTheTriangleFailsTheTrappingClaim) {
  Table at;
  claim_trapped(at.check, "fig7.basins", at.p, {{0, 5e4, 1, 0}, {5e4, 5e4, 2, -1}});
  EXPECT_FALSE(at.holds());
}

}  // namespace
}  // namespace reprove::relapse2017
