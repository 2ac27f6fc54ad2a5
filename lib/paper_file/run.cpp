#include "paper_file/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "input/ledger_tables.hpp"
#include "input/text.hpp"
#include "paper_file/figures.hpp"
#include "paper_file/slips.hpp"
#include "paper_file/witness_search.hpp"

namespace reprove::paper_file {
namespace {

using ResultIndex = std::map<std::string, ClaimResult*>;

Ledger ledger_of(const Field& document) {
  Ledger ledger = read_ledger_tables(document,
                                     {"drift", "noise", "history", "infections", "equilibria",
                                      "quantities", "matrices", "lmis", "witness", "figures"},
                                     claim_keys());
  if (ledger.paper.key.empty()) {
    ledger.paper.key = std::filesystem::path(ledger.file).stem().string();
  }
  add_figure_claims(document, ledger);
  if (ledger.claims.empty() && document.list_at("figures").empty()) {
    throw InputError(document.place,
                     "the file has no [[claims]] to check; `reprove new` writes one to start from");
  }
  return ledger;
}

// --set beta=… also reaches a parameter that the file calls β, and the reverse.
void respell_settings(const Ledger& ledger, std::vector<std::string>& settings) {
  for (std::string& setting : settings) {
    const std::string name = setting.substr(0, setting.find('='));
    const auto& inputs = ledger.parameters;
    const auto alike = std::ranges::find(inputs, canonical_name(name), [](const Parameter& input) {
      return canonical_name(input.name);
    });
    if (alike != inputs.end() && std::ranges::count(inputs, name, &Parameter::name) == 0) {
      setting.replace(0, name.size(), alike->name);
    }
  }
}

ResultIndex by_id(Results& results) {
  ResultIndex index;
  for (ClaimResult& claim : results.claims) {
    index[claim.id] = &claim;
  }
  return index;
}

// Leaves the numbers that were judged, and returns their verdicts.
std::vector<Verdict> keep_judged(std::vector<StatedNumber>& numbers, const ResultIndex& index) {
  std::erase_if(numbers, [&](const StatedNumber& number) {
    const auto found = index.find(number.id);
    return found == index.end() || !found->second->verdict || !found->second->undefined.empty();
  });
  std::vector<Verdict> verdicts;
  verdicts.reserve(numbers.size());
  for (const StatedNumber& number : numbers) {
    verdicts.push_back(index.at(number.id)->verdict.value_or(Verdict::unexplained));
  }
  return verdicts;
}

void offer(const Suspicion& suspicion, const PrintedNumber& printed, ClaimResult& claim) {
  std::string causes;
  for (const Slip& slip : suspicion.slips) {
    causes += (causes.empty() ? "possible cause: " : "; or ") + slip.description;
    claim.facts.push_back(
        {"if " + slip.description, to_decimal(slip.value, printed.significant_digits + 3)});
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

}  // namespace

Outcome run(const Field& document, Options options) {
  Ledger ledger = ledger_of(document);
  respell_settings(ledger, options.set);
  Session session(std::move(ledger), "", std::move(options));
  Check check(session);
  Paper paper(document, check);
  std::vector<StatedNumber> numbers = state_claims(paper, document);
  const Field* own_witness = document.find("witness");
  if (own_witness != nullptr) {
    check.witness(read_witness(paper, *own_witness));
  }
  make_figures(paper, document);

  Results results = session.finish();
  const std::vector<Verdict> verdicts = keep_judged(numbers, by_id(results));
  if (own_witness == nullptr) {
    if (const auto [was_needed, witness] = search_witness(session, numbers, verdicts); witness) {
      check.witness(*witness);
      results = session.finish();
    } else if (was_needed) {
      results.notes.emplace_back(
          "no one set of unrounded inputs was found that gives all the numbers together");
    }
  }
  offer_slips(paper, numbers, results);
  return {results,
          session.options().explain.empty() ? std::vector<Fact>() : explain(session, results)};
}

}  // namespace reprove::paper_file
