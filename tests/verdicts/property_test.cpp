// On models with closed-form answers, a right claim is never an erratum and a wrong one never
// passes. docs/testing.md has the variables that make the long run.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <cstdlib>

#include "language/run.hpp"
#include "verdicts/author.hpp"

namespace reprove::verdicts {
namespace {

enum class Judgement { right, undecided, wrong };

Judgement judgement_of(const KnownClaim& claim, const ClaimResult& result) {
  const Verdict verdict = result.verdict.value_or(Verdict::unexplained);
  if (verdict == Verdict::unexplained) {
    return Judgement::undecided;
  }
  if (is_acceptable(verdict) != claim.is_right) {
    return Judgement::wrong;
  }
  // A right claim that fails the run has not passed, whatever its verdict.
  return claim.is_right && !result.failures.empty() ? Judgement::undecided : Judgement::right;
}

// A solution and a simulation prove nothing, so neither can make a claim an erratum.
bool can_be_decided(const KnownClaim& claim) {
  return claim.is_right || (claim.kind != "x(T)" && claim.kind != "sample paths");
}

struct Count {
  std::size_t claims = 0;
  std::size_t undecided = 0;

  [[nodiscard]] double decided() const {
    return 1 - static_cast<double>(undecided) / static_cast<double>(std::max(claims, 1UL));
  }
};

class Tally {
 public:
  static constexpr const char* decidable = "total: without wrong x(T) and sample paths";

  void add(const KnownPaper& paper, const KnownClaim& claim, Judgement judgement) {
    Texts rows{"total: all claims"};
    if (can_be_decided(claim)) {
      rows.insert(rows.end(), {decidable, "family: " + paper.family, "form: " + claim.form,
                               "kind: " + claim.kind});
    } else {
      rows.push_back("never an erratum: wrong " + claim.kind);
    }
    for (const std::string& name : rows) {
      for (Count* count : {&all_[name], paper.has_exact_inputs ? &exact_[name] : nullptr}) {
        if (count != nullptr) {
          ++count->claims;
          count->undecided += judgement == Judgement::undecided ? 1 : 0;
        }
      }
    }
    wrong += judgement == Judgement::wrong ? 1 : 0;
  }

  Count exact(const std::string& row) { return exact_[row]; }

  void print() {
    fmt::print("{:45}{:>8}{:>11}{:>14}{:>11}\n", "", "claims", "undecided", "exact inputs",
               "undecided");
    for (const auto& [name, count] : all_) {
      fmt::print("{:45}{:8}{:10.1f}%{:14}{:10.1f}%\n", name, count.claims,
                 100 * (1 - count.decided()), exact(name).claims,
                 100 * (1 - exact(name).decided()));
    }
    fmt::print("wrong verdicts: {}\n", wrong);
  }

  std::size_t wrong = 0;

 private:
  std::map<std::string, Count> all_;
  std::map<std::string, Count> exact_;
};

std::uint64_t from_environment(const char* name, std::uint64_t otherwise) {
  const char* text = std::getenv(name);
  return text != nullptr && *text != '\0' ? std::stoull(text) : otherwise;
}

// A file that is refused leaves all its claims undecided.
std::map<std::string, ClaimResult> results_of(const KnownPaper& paper) {
  std::map<std::string, ClaimResult> results;
  try {
    const Field document = parse_document(paper.text(), "paper.toml");
    for (const ClaimResult& claim : paper_file::run(document, {.threads = 1}).results.claims) {
      results[claim.id] = claim;
    }
  } catch (const InputError& error) {
    for (const KnownClaim& claim : paper.claims) {
      results[claim.id].cause = error.what();
    }
  }
  return results;
}

std::string account_of(const KnownClaim& claim, const ClaimResult& result) {
  return fmt::format("# {} is {} ({}): {} {}", claim.id,
                     to_string(result.verdict.value_or(Verdict::unexplained)), result.value,
                     result.cause, result.failures.empty() ? "" : result.failures.front());
}

TEST(Verdicts, AreNeverWrongAndSeldomUndecided) {
  constexpr double least_decided = 0.98;
  const std::uint64_t seed = from_environment("REPROVE_SEED", 1);
  const std::uint64_t wanted = from_environment("REPROVE_CLAIMS", 220);
  const bool shows_undecided = from_environment("REPROVE_SHOW_UNDECIDED", 0) != 0;
  Tally tally;
  for (std::uint64_t number = from_environment("REPROVE_FIRST_PAPER", 0), claims = 0;
       claims < wanted; ++number) {
    const KnownPaper paper = known_paper(seed, number);
    const std::string heading = fmt::format("# seed {}, paper {}: {}", seed, number, paper.family);
    std::map<std::string, ClaimResult> results;
    if (shows_undecided) {
      fmt::print(stderr, "{}\n", heading);  // so that a slow paper can be told
    }
    EXPECT_NO_THROW(results = results_of(paper)) << heading << "\n" << paper.text();
    for (const KnownClaim& claim : paper.claims) {
      const Judgement judgement = judgement_of(claim, results[claim.id]);
      tally.add(paper, claim, judgement);
      const std::string account = heading + "\n" + account_of(claim, results[claim.id]) + "\n";
      if (judgement == Judgement::wrong) {
        ADD_FAILURE() << account << paper.text();
      } else if (judgement == Judgement::undecided && shows_undecided && can_be_decided(claim)) {
        fmt::print("{}{}{}\n", account, paper.model, claim.text);
      }
    }
    claims += paper.claims.size();
  }
  tally.print();
  EXPECT_GE(tally.exact(Tally::decidable).decided(), least_decided);
}

TEST(Verdicts, ThatAreWrongWouldBeNoticed) {
  const KnownClaim right{.is_right = true};
  const KnownClaim wrong{.is_right = false};
  EXPECT_EQ(judgement_of(right, {.verdict = Verdict::erratum}), Judgement::wrong);
  EXPECT_EQ(judgement_of(wrong, {.verdict = Verdict::rounding}), Judgement::wrong);
  EXPECT_EQ(judgement_of(wrong, {.verdict = Verdict::unexplained}), Judgement::undecided);

  // With another model under the same claims, the right ones must fail.
  KnownPaper paper = known_paper(1, 0);
  const std::string drift = "r*x*(1 - x/K)";
  paper.model.replace(paper.model.find(drift), drift.size(), "2*r*x*(1 - 1.1*x/K)");
  std::map<std::string, ClaimResult> results = results_of(paper);
  EXPECT_TRUE(std::ranges::any_of(paper.claims, [&](const KnownClaim& claim) {
    return judgement_of(claim, results[claim.id]) == Judgement::wrong;
  }));
}

}  // namespace
}  // namespace reprove::verdicts
