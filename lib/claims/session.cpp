#include "claims/session.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <utility>

#include "claims/explain.hpp"
#include "claims/inputs.hpp"
#include "claims/judge.hpp"
#include "claims/witness_search.hpp"
#include "expression/transform.hpp"
#include "support/names.hpp"

namespace reprove {
namespace {

Context make_context(const Ledger& ledger, const std::string& example, Options options) {
  std::vector<Parameter> parameters = resolve_inputs(ledger, example, options.set);
  Bindings inputs;
  for (const Parameter& parameter : parameters) {
    inputs[parameter.name] = parameter.value.value;
  }
  const int digits = options.digits;
  return {std::move(options), parameters, inputs, Calculator(inputs, digits),
          Readings(parameters, inputs)};
}

void drop_the_verdict(ClaimResult& result) {
  result.verdict.reset();
  result.expected.reset();
  result.survives.reset();
  result.impact.clear();
  result.inherits.clear();
  result.failures.clear();
}

void compare_with_expected(ClaimResult& result, bool strict) {
  const Verdict verdict = result.verdict.value_or(Verdict::unexplained);
  if (result.expected && verdict != *result.expected) {
    result.failures.push_back("the verdict is " + to_string(verdict) + ", but the ledger expects " +
                              to_string(*result.expected));
  } else if (!result.expected && !is_acceptable(verdict) && result.failures.empty()) {
    result.failures.push_back("the verdict is " + to_string(verdict));
  } else if (strict && verdict == Verdict::erratum) {
    result.failures.emplace_back("an erratum fails under --strict");
  }
}

// An erratum cannot follow from a claim that is right. One of another program, "example/id", is
// looked up when the report is made.
void check_inheritance(std::vector<ClaimResult>& claims) {
  std::set<std::string> errata;
  for (const ClaimResult& claim : claims) {
    if (claim.verdict == Verdict::erratum) {
      errata.insert(claim.id);
    }
  }
  for (ClaimResult& claim : claims) {
    const bool is_local = !claim.inherits.empty() && claim.inherits.find('/') == std::string::npos;
    if (is_local && !errata.contains(claim.inherits)) {
      claim.failures.push_back("it inherits from '" + claim.inherits + "', which is no erratum");
    }
  }
}

}  // namespace

struct Session::State {
  struct Recorded {
    ClaimResult result;
    bool asserted;
  };

  State(Ledger given, std::string name, Options options)
      : precision(Calculator::with_guard_digits(options.digits)),
        ledger(std::move(given)),
        example(std::move(name)),
        context(make_context(ledger, example, std::move(options))),
        real(context.inputs) {
    for (const LedgerClaim& claim : ledger.claims) {
      if (claim.example == example) {
        listed.emplace(claim.id, &claim);
      }
    }
  }

  const LedgerClaim& listing_of_new(const std::string& id) {
    const auto listing = listed.find(id);
    if (listing == listed.end()) {
      throw InputError({ledger.file},
                       example + " computes the claim '" + id + "', which the ledger lacks");
    }
    if (stated.contains(id) || recorded.contains(id)) {
      throw InputError(listing->second->place, "the claim '" + id + "' is computed twice");
    }
    return *listing->second;
  }

  // This example's claims in ledger order. A figure that is left out takes its claims with it.
  [[nodiscard]] std::vector<const LedgerClaim*> due() const {
    std::vector<const LedgerClaim*> claims;
    const std::string& only = context.options.only;
    for (const LedgerClaim& claim : ledger.claims) {
      if (claim.example != example) {
        continue;
      }
      if (stated.contains(claim.id) || recorded.contains(claim.id)) {
        if (only.empty() || claim.id.starts_with(only + ".")) {
          claims.push_back(&claim);
        }
      } else if (only.empty() && !(context.is_what_if() && !results.notes.empty())) {
        throw InputError(claim.place,
                         "no code in " + example + " computes the claim '" + claim.id + "'");
      }
    }
    return claims;
  }

  ClaimResult conclude(const LedgerClaim& listing, Judge& judge) const {
    const auto own = recorded.find(listing.id);
    const bool is_own = own != recorded.end();
    ClaimResult result = is_own ? own->second.result : judge({*stated.at(listing.id), listing});
    result.paper = ledger.paper.key;
    result.example = example;
    result.where = listing.where;
    result.statement = listing.statement.empty() ? result.statement : listing.statement;
    result.expected = listing.expect;
    result.conclusion = listing.conclusion;
    result.impact = listing.impact;
    if (context.is_what_if()) {
      drop_the_verdict(result);
    } else if (is_own ? own->second.asserted : result.verdict || result.expected) {
      compare_with_expected(result, context.options.strict);
    }
    return result;
  }

  // The search is made once, and only where numbers get a verdict.
  Judge make_judge() {
    if (std::exchange(context.searches_witness, false) && !context.witness &&
        !context.is_what_if() && context.options.only.empty()) {
      const WitnessSearch search = search_witness(context);
      context.witness = search.witness;
      if (search.was_needed && !search.witness) {
        results.notes.emplace_back(
            "no one set of unrounded inputs was found that gives all the printed numbers "
            "and overturns no statement that holds");
      }
    }
    return Judge(context);
  }

  void note_idle_settings() {
    if (!context.is_what_if() || !recorded.empty() || !results.figures.empty() ||
        !results.notes.empty()) {
      return;
    }
    std::vector<Expr> formulas;
    for (const ClaimSpec& spec : specs) {
      formulas.push_back(spec.subject());
      formulas.push_back(spec.domain.hypotheses().indicator());
      formulas.push_back(spec.quantity ? spec.quantity->closed_form : Expr());
    }
    const std::set<std::string> used = symbols_of(formulas);
    for (const Parameter& parameter : context.parameters) {
      if (parameter.place.file == "--set" && !used.contains(parameter.name)) {
        results.notes.push_back("no claim" + (example.empty() ? "" : " of " + example) +
                                " depends on " + parameter.name);
      }
    }
  }

  PrecisionScope precision;
  Ledger ledger;
  std::string example;
  Context context;
  Evaluator<Real> real;
  std::map<std::string, const LedgerClaim*> listed;
  std::deque<ClaimSpec> specs;  // a Claim points into it
  std::map<std::string, const ClaimSpec*> stated;
  std::map<std::string, Recorded> recorded;
  Results results;
};

Session::Session(Ledger ledger, std::string example, Options options)
    : state_(std::make_unique<State>(std::move(ledger), std::move(example), std::move(options))) {}
Session::~Session() = default;

const Options& Session::options() const { return state_->context.options; }
const Ledger& Session::ledger() const { return state_->ledger; }
const std::vector<Parameter>& Session::parameters() const { return state_->context.parameters; }
const Bindings& Session::inputs() const { return state_->context.inputs; }
bool Session::is_what_if() const { return state_->context.is_what_if(); }
double Session::value(const Expr& formula) const { return to_double(state_->real(formula)); }
Context& Session::context() { return state_->context; }

Claim Session::state(ClaimSpec spec) {
  const LedgerClaim& listing = state_->listing_of_new(spec.id);
  // A paper file may ask for a value that nobody printed; a ledger has no use for one.
  if (listing.printed ? spec.kind != Kind::number
                      : spec.kind == Kind::number && !listing.example.empty()) {
    throw InputError(listing.place, "the claim '" + spec.id + "' is a " + to_string(spec.kind) +
                                        (listing.printed ? ", so it takes no" : ", so it needs a") +
                                        " 'printed' value");
  }
  ClaimSpec& kept = state_->specs.emplace_back(std::move(spec));
  state_->stated.emplace(kept.id, &kept);
  state_->context.entries.push_back({kept, listing});
  return Claim(kept);
}

void Session::set_witness(Witness witness) {
  if (state_->context.witness) {
    throw InputError("an example has one witness, and this is its second: " +
                     witness.description());
  }
  state_->context.witness = std::move(witness);
}

void Session::record(ClaimResult result, bool asserted) {
  const std::string id = state_->listing_of_new(result.id).id;
  if (result.verdict == Verdict::erratum) {
    result.verdict = Verdict::unexplained;  // it has not passed the gate
  }
  state_->recorded.emplace(id, State::Recorded{std::move(result), asserted});
}

void Session::record(FigureRecord figure) { state_->results.figures.push_back(std::move(figure)); }
void Session::note(std::string text) { state_->results.notes.push_back(std::move(text)); }

Results Session::finish() {
  const std::vector<const LedgerClaim*> due = state_->due();
  state_->note_idle_settings();
  Judge judge = state_->make_judge();
  Results results = state_->results;
  results.papers = {state_->ledger.paper};
  for (const LedgerClaim* listing : due) {
    results.claims.push_back(state_->conclude(*listing, judge));
  }
  if (options().only.empty()) {
    check_inheritance(results.claims);
  }
  return results;
}

std::vector<Fact> Session::explain(std::string_view id) {
  std::vector<std::string> known;
  for (const LedgerClaim* listing : state_->due()) {
    if (listing->id == id) {
      Judge judge = state_->make_judge();
      const auto spec = state_->stated.find(listing->id);
      return account_of(state_->context, spec == state_->stated.end() ? nullptr : spec->second,
                        state_->conclude(*listing, judge));
    }
    known.push_back(listing->id);
  }
  throw InputError(unknown_name("claim", id, known));
}

}  // namespace reprove
