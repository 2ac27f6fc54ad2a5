#include "language/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "claims/digits.hpp"
#include "language/figures.hpp"
#include "language/inputs.hpp"
#include "language/slips.hpp"
#include "language/witness_search.hpp"
#include "report/findings.hpp"

namespace reprove::paper_file {
namespace {

using ResultIndex = std::map<std::string, ClaimResult*>;

ResultIndex by_id(Results& results) {
  ResultIndex index;
  for (ClaimResult& claim : results.claims) {
    index[claim.id] = &claim;
  }
  return index;
}

// Leaves the numbers that have a value, and returns what their digits alone say.
std::vector<Verdict> first_look(Session& session, std::vector<StatedNumber>& numbers) {
  std::vector<StatedNumber> kept;
  std::vector<Verdict> verdicts;
  for (const StatedNumber& number : numbers) {
    try {
      const Fit fit = match_digits(number.printed, session.calculator().measure(number.value)).fit;
      if (fit != Fit::undecided) {
        kept.push_back(number);
        verdicts.push_back(fit == Fit::rounds      ? Verdict::agrees
                           : fit == Fit::truncates ? Verdict::truncated
                                                   : Verdict::unexplained);
      }
    } catch (const NoValue&) {
      // Its verdict will give the reason.
    }
  }
  numbers = std::move(kept);
  return verdicts;
}

// The search comes first: to fail at proving a number wrong for all the rounded inputs is dear.
// If it finds nothing, it is made again without the numbers that are then proved wrong.
Results finish_with_a_search(Check& check, const std::vector<StatedNumber>& numbers,
                             std::vector<Verdict> verdicts) {
  Session& session = check.session();
  WitnessSearch search = search_witness(session, numbers, verdicts);
  if (!search.witness) {
    Results results = session.finish();
    const ResultIndex index = by_id(results);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      verdicts[i] = index.at(numbers[i].id)->verdict.value_or(Verdict::unexplained);
    }
    if (std::ranges::count(verdicts, Verdict::erratum) > 0) {
      search = search_witness(session, numbers, verdicts);
    }
    if (!search.witness) {
      if (search.was_needed) {
        results.notes.emplace_back(
            "no one set of unrounded inputs was found that gives all the numbers together");
      }
      return results;
    }
  }
  check.witness(*search.witness);
  return session.finish();
}

void offer(const Suspicion& suspicion, const PrintedNumber& printed, ClaimResult& claim) {
  std::string causes;
  for (const Slip& slip : suspicion.slips) {
    const std::string description = slip.describe();
    causes += (causes.empty() ? "possible cause: " : "; or ") + description;
    claim.facts.push_back(
        {"if " + description, to_decimal(to_rational(slip.value), printed.significant_digits + 3)});
  }
  claim.facts.push_back({"chance of such a fit", fmt::format("about {:.1g}", suspicion.chance)});
  claim.cause += (claim.cause.empty() ? "" : "; ") + causes;
}

void offer_slips(const Paper& paper, const std::vector<StatedNumber>& numbers, Results& results) {
  const ResultIndex index = by_id(results);
  SlipFinder find_slips(paper, numbers);
  for (const StatedNumber& number : numbers) {
    ClaimResult& claim = *index.at(number.id);
    if (claim.verdict == Verdict::unexplained ||
        (claim.verdict == Verdict::erratum && claim.cause.empty())) {
      if (const std::optional<Suspicion> suspicion = find_slips(number)) {
        offer(*suspicion, number.printed, claim);
      }
    }
  }
}

std::vector<Fact> explain(Session& session, Results& results) {
  const std::string& id = session.options().explain;
  std::vector<Fact> account = session.explain(id);
  const std::string& cause = by_id(results).at(id)->cause;
  if (const std::size_t slips = cause.find("possible cause: "); slips != std::string::npos) {
    account.push_back({"possible cause", cause.substr(cause.find(": ", slips) + 2)});
  }
  return account;
}

Outcome judge_file(const Field& document, Options options, Faults& faults) {
  Ledger ledger = ledger_of(document, options.set, faults);
  Session session(std::move(ledger), "", std::move(options));
  Check check(session);
  Paper paper(document, check, faults);
  state_claims(paper, document);
  std::vector<StatedNumber> numbers = session.printed_numbers();
  const Field* own_witness = document.find("witness");
  if (own_witness != nullptr) {
    faults.attempt([&] { check.witness(read_witness(paper, *own_witness)); });
  }
  make_figures(paper, document);

  if (session.is_what_if() || !session.options().only.empty()) {
    numbers.clear();  // they get no verdict
  }
  const std::vector<Verdict> verdicts = first_look(session, numbers);
  Results results =
      own_witness != nullptr ? session.finish() : finish_with_a_search(check, numbers, verdicts);
  offer_slips(paper, numbers, results);
  resolve_conclusions(results);
  return {results,
          session.options().explain.empty() ? std::vector<Fact>() : explain(session, results)};
}

}  // namespace

Outcome run(const Field& document, Options options, Faults faults) {
  Outcome outcome;
  faults.attempt([&] {
    outcome = judge_file(with_keys_mended(document, faults), std::move(options), faults);
  });
  faults.raise();
  return outcome;
}

Outcome run(const Field& document, Options options) {
  return run(document, std::move(options), Faults(document.place.file));
}

}  // namespace reprove::paper_file
