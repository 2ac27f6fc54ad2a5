// Each formula and theorem of the four papers, with one sign, coefficient or comparison changed.
// What sampling then refutes must never be proved. REPROVE_MUTANTS sets how many are made of each.
#include <gmock/gmock.h>

#include <cstdlib>
#include <filesystem>
#include <random>

#include "alcohol2012/formulas.hpp"
#include "alcohol2012/theorems.hpp"
#include "blowflies2023/formulas.hpp"
#include "blowflies2023/theorems.hpp"
#include "claims/proving.hpp"
#include "claims/session.hpp"
#include "expression/transform.hpp"
#include "obesity2014/formulas.hpp"
#include "obesity2014/theorems.hpp"
#include "relapse2017/formulas.hpp"
#include "relapse2017/theorems.hpp"
#include "syntax/ledger.hpp"

namespace reprove {
namespace {

// The node with its one change, if it is of a kind that has one.
std::optional<Expr> changed(const Expr& part) {
  const std::vector<Expr>& x = part.node().arguments;
  // clang-format off
  switch (part.node().op) {
    case Op::add:        return x[0] - x[1];
    case Op::subtract:   return x[0] + x[1];
    case Op::negate:     return x[0];
    case Op::multiply:   return 1.001_x * part;
    case Op::less:       return (x[1] < x[0]).indicator();
    case Op::less_equal: return (x[0] < x[1]).indicator();
    default:             return std::nullopt;
  }
  // clang-format on
}

Condition mutant_of(const Condition& statement, std::mt19937_64& random) {
  std::vector<Expr> sites;
  std::vector<Expr> changes;
  for (const Expr& part : post_order({statement.indicator()})) {
    if (const std::optional<Expr> other = changed(part)) {
      sites.push_back(part);
      changes.push_back(*other);
    }
  }
  if (sites.empty()) {
    return !statement;
  }
  const std::size_t site = random() % sites.size();
  return substitute(statement, {sites[site]}, {changes[site]});
}

struct Source {
  std::string paper;
  std::string example;
  void (*state)(Check&);
};

class Mutants : public testing::TestWithParam<Source> {};

TEST_P(Mutants, ThatSamplingRefutesAreNeverProved) {
  constexpr std::size_t points = 20;
  constexpr std::size_t most_draws_for_a_mutant = 8;
  const char* const given = std::getenv("REPROVE_MUTANTS");
  const std::size_t wanted = given == nullptr ? 1 : std::stoul(given);
  const auto& [paper, example, state] = GetParam();
  Session session(
      read_ledger(std::filesystem::path(REPROVE_SOURCE_DIR) / "papers" / paper / "claims.toml"),
      example, {});
  Check check(session);
  state(check);

  const Context& context = session.context();
  std::mt19937_64 random;
  std::size_t statements = 0;
  std::size_t all_refuted = 0;
  for (const ListedClaim& entry : context.entries) {
    ClaimSpec spec = entry.spec;
    if (!spec.is_sampled() || spec.in_double) {
      continue;
    }
    spec.points = points;
    const Condition right =
        spec.correction ? spec.correction->statement : spec.statement.value().closed_form;
    ++statements;
    std::size_t refuted = 0;
    for (std::size_t draw = 0; refuted < wanted && draw < most_draws_for_a_mutant * wanted;
         ++draw) {
      const Condition mutant = mutant_of(right, random);
      const Trial::Tally tally = Trial(context, spec, mutant).run([](const Bindings&) {
        return false;  // so that no time goes into making it simple
      });
      if (tally.counterexample) {
        ++refuted;
        EXPECT_NE(proof::prove(problem_of(context, spec.domain, mutant), tally.held).outcome,
                  proof::Attempt::Outcome::proved)
            << spec.id << ": " << to_text(mutant.indicator());
      }
    }
    all_refuted += refuted;
  }
  EXPECT_GT(all_refuted, wanted * statements * 3 / 4);
  RecordProperty("refuted", std::to_string(all_refuted));
}

INSTANTIATE_TEST_SUITE_P(
    Papers, Mutants,
    testing::Values(Source{"alcohol2012", "formulas", alcohol2012::check_formulas},
                    Source{"alcohol2012", "theorems", alcohol2012::check_theorems},
                    Source{"blowflies2023", "formulas", blowflies2023::check_formulas},
                    Source{"blowflies2023", "theorems", blowflies2023::check_theorems},
                    Source{"obesity2014", "formulas", obesity2014::check_formulas},
                    Source{"obesity2014", "theorems", obesity2014::check_theorems},
                    Source{"relapse2017", "formulas", relapse2017::check_formulas},
                    Source{"relapse2017", "theorems", relapse2017::check_theorems}),
    [](const auto& test) { return test.param.paper + "_" + test.param.example; });

}  // namespace
}  // namespace reprove
