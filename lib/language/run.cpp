#include "language/run.hpp"

#include "claims/survival.hpp"
#include "language/claims.hpp"
#include "language/figures.hpp"
#include "language/inputs.hpp"

namespace reprove::paper_file {
namespace {

void suggest_slips(const Paper& paper) {
  std::vector<Expr> quantities;
  std::vector<Expr> coordinates;
  for (const Definition& definition : paper.values.all()) {
    const Expr* number = std::get_if<Expr>(&definition.value);
    if (number != nullptr && definition.role == Definition::Role::quantity) {
      quantities.push_back(*number);
    }
  }
  for (const Definition& definition : paper.solved.all()) {
    coordinates.insert(coordinates.end(), definition.per_state.begin(), definition.per_state.end());
  }
  paper.check.suggest_slips(std::move(quantities), std::move(coordinates));
}

Outcome judge_file(const Field& document, Options options, Faults& faults) {
  Ledger ledger = ledger_of(document, options.set, faults);
  Session session(std::move(ledger), "", std::move(options));
  Check check(session);
  Paper paper(document, check, faults);
  state_claims(paper, document);
  if (const Field* own_witness = document.find("witness")) {
    faults.attempt([&] { check.witness(read_witness(paper, *own_witness)); });
  }
  make_figures(paper, document);
  check.search_witness();
  suggest_slips(paper);

  Results results = session.finish();
  resolve_conclusions(results);
  const std::string& id = session.options().explain;
  return {results, id.empty() ? std::vector<Fact>() : session.explain(id)};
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
