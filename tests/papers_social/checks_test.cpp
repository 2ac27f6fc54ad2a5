// The two papers' checks fail when they should, and their READMEs leave no equation out.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "alcohol2012/formulas.hpp"
#include "claims/session.hpp"
#include "obesity2014/examples.hpp"
#include "obesity2014/formulas.hpp"
#include "social_epidemic/trials.hpp"
#include "syntax/ledger.hpp"

namespace reprove {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::filesystem::path folder(const std::string& paper) {
  return std::filesystem::path(REPROVE_SOURCE_DIR) / "papers" / paper;
}

// A paper's ledger, cut down to the claims of one program from `first` to `last`.
Ledger part_of(const std::string& paper, const std::string& example, const std::string& first,
               const std::string& last) {
  Ledger ledger = read_ledger(folder(paper) / "claims.toml");
  auto& claims = ledger.claims;
  std::erase_if(claims, [&](const LedgerClaim& claim) { return claim.example != example; });
  claims.erase(std::ranges::find(claims, last, &LedgerClaim::id) + 1, claims.end());
  claims.erase(claims.begin(), std::ranges::find(claims, first, &LedgerClaim::id));
  return ledger;
}

std::vector<ClaimResult> judge(const Ledger& ledger, const std::function<void(Check&)>& state,
                               const std::vector<std::string>& set = {}) {
  Session session(ledger, ledger.claims.front().example, {.set = set});
  Check check(session);
  state(check);
  return session.finish().claims;
}

std::vector<std::string> failed(const std::vector<ClaimResult>& claims) {
  std::vector<std::string> ids;
  for (const ClaimResult& claim : claims) {
    if (!claim.failures.empty()) {
      ids.push_back(claim.id);
    }
  }
  return ids;
}

void obesity_shares(Check& check) {
  obesity2014::check_shares(check, "E", obesity2014::parameters(check));
}

TEST(SocialNumbers, OneChangedDigitFailsThatClaimAlone) {
  Ledger ledger = part_of("obesity2014", "example-1.1", "E.N", "E.O");
  EXPECT_THAT(failed(judge(ledger, obesity_shares)), IsEmpty());
  ledger.claims[1].printed = parse_number("0.3815");
  EXPECT_THAT(failed(judge(ledger, obesity_shares)), ElementsAre("E.S"));
}

TEST(SocialNumbers, AWhatIfWithoutAnEquilibriumSaysSoAndFailsNothing) {
  const auto claims = judge(part_of("alcohol2012", "example-2.2", "a", "a"),
                            [](Check& check) {
                              const auto p = alcohol2012::parameters(check);
                              check.number("a", alcohol2012::equilibrium(p).a,
                                           alcohol2012::model_equilibrium(p)[0]);
                            },
                            {"beta=0.01"});
  EXPECT_THAT(claims.at(0).undefined, HasSubstr("no positive equilibrium"));
  EXPECT_THAT(claims.at(0).value, IsEmpty());
  EXPECT_THAT(failed(claims), IsEmpty());
}

TEST(SocialNumbers, AnInflowOfMoreThanEveryoneIsRefused) {
  const Ledger ledger = part_of("obesity2014", "example-1.1", "E.N", "E.O");
  EXPECT_THROW(judge(ledger, obesity_shares, {"N0=0.8"}), InputError);
}

TEST(SocialFormulas, AFlippedSignInAClosedFormIsCaught) {
  const Ledger ledger = part_of("alcohol2012", "formulas", "eq-4.21.B", "eq-4.22.minimum");
  const auto claims = judge(ledger, [](Check& check) {
    alcohol2012::LinearTrial t = alcohol2012::linear_trial(check);
    t.k.D1 = -t.k.D1;
    alcohol2012::check_corollaries(check, t);
    alcohol2012::check_best_weight(check, alcohol2012::trial(check));
  });
  EXPECT_THAT(failed(claims), Contains("eq-4.21.D"));
  EXPECT_THAT(failed(claims), testing::Not(Contains("eq-4.21.B")));
}

TEST(SocialFormulas, AWrongTermIsCaughtInsideAnInequalityThatStaysTrue) {
  const Ledger ledger = part_of("obesity2014", "formulas", "eq-3.21.bound", "eq-3.24");
  const auto claims = judge(ledger, [](Check& check) {
    obesity2014::LinearTrial t = obesity2014::linear_trial(check);
    t.k.hat22 = 0.999_x * t.k.hat22;
    obesity2014::check_lemma_3_2(check, t);
  });
  EXPECT_THAT(failed(claims), ElementsAre("eq-3.23.minor", "eq-3.24"));
}

TEST(SocialTheorems, TheTheoremFailsWithoutItsConditionOnTheDelayedTerm) {
  const Ledger ledger = part_of("alcohol2012", "theorems", "theorem-4.3", "theorem-4.3");
  const auto claims = judge(ledger, [](Check& check) {
    const alcohol2012::Trial t = alcohol2012::trial(check);
    const auto system = [&](const Kernel& kernel) {
      return linearise(alcohol2012::model(t.p, {t.a, t.m}, kernel), {t.a, t.m});
    };
    check
        .theorem("theorem-4.3", social_epidemic::vary_kernel(bounded_small_noise(t), t.k.a11),
                 social_epidemic::is_stable_with_drawn_kernel(system))
        .in_double();
  });
  EXPECT_EQ(claims.at(0).holds, false);
  EXPECT_THAT(failed(claims), ElementsAre("theorem-4.3"));
}

// `last[i]` is the last equation of section i + 1.
void expect_every_equation_listed(const std::string& paper, const std::vector<int>& last) {
  std::ostringstream text;
  text << std::ifstream(folder(paper) / "README.md").rdbuf();
  const std::string table = text.str().substr(text.str().find("## Every numbered equation"));
  for (std::size_t section = 0; section < last.size(); ++section) {
    for (int number = 1; number <= last[section]; ++number) {
      EXPECT_THAT(
          table, HasSubstr("(" + std::to_string(section + 1) + "." + std::to_string(number) + ")"));
    }
  }
}

TEST(SocialReadmes, AccountForEveryNumberedEquation) {
  expect_every_equation_listed("alcohol2012", {0, 22, 7, 22});
  expect_every_equation_listed("obesity2014", {10, 4, 35});
}

}  // namespace
}  // namespace reprove
