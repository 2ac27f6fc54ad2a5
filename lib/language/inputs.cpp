#include "language/inputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "claims/inputs.hpp"
#include "language/claims.hpp"
#include "language/compiler.hpp"
#include "language/figures.hpp"
#include "syntax/text.hpp"

namespace reprove::paper_file {
namespace {

constexpr std::size_t most_rounded_inputs = 100;  // the search for a witness is cubic in them

const Keys own_tables{"drift",      "noise",    "history", "infections", "equilibria",
                      "quantities", "matrices", "lmis",    "witness",    "figures"};

// x′ and dx/dt name the state x.
void mend_state(Field& entry, Faults& faults) {
  std::string& key = entry.key;
  if (key.starts_with('d') && key.ends_with("/dt")) {
    key = key.substr(1, key.size() - std::string_view("d/dt").size());
  } else if (key.ends_with('\'') || key.ends_with("′")) {
    key.erase(key.rfind(key.ends_with('\'') ? "'" : "′"));
  } else {
    return;
  }
  faults.add(InputError(entry.key_place, fmt::format("under [drift], a key is the state's name "
                                                     "alone: write {0} = \"…\" for d{0}/dt",
                                                     key)));
}

// The claim cannot be stated, but its formulas may have faults of their own.
void try_formulas(Paper& paper, const Field& claim) {
  const Field* over = claim.find("over");
  if (over != nullptr ? over->type != Field::Type::table
                      : claim.find("formula") != nullptr || claim.find("theorem") != nullptr) {
    return;  // its variables are not known
  }
  for (const char* key : {"value", "holds", "concludes", "formula", "theorem", "given",
                          "from_model", "corrected", "survives"}) {
    if (const Field* formula = claim.find(key)) {
      paper.faults.attempt([&] { Compiler(paper).value(read_formula(*formula)); });
    }
  }
}

// The reader of ledgers would only say that it is no number.
void refuse_computed_parameter(const Field& entry) {
  const bool has_names = std::ranges::any_of(from_utf8(entry.content), [](char32_t c) {
    return is_letter(c) || (c >= U'Α' && c <= U'ω');
  });
  if (!has_names || entry.content.find_first_of("*/(+") == std::string::npos) {
    return;
  }
  try {
    static_cast<void>(entry.number());
  } catch (const InputError&) {
    throw InputError(entry.place,
                     fmt::format("a parameter is a number; define {} = \"{}\" under [quantities]",
                                 entry.key, entry.content));
  }
}

// --set beta=… also reaches a parameter that the file calls β, and the reverse. Returns the name.
std::string respell(const std::vector<Parameter>& inputs, std::string& setting) {
  std::string name = setting.substr(0, setting.find('='));
  const auto alike = std::ranges::find(inputs, canonical_name(name), [](const Parameter& input) {
    return canonical_name(input.name);
  });
  if (alike == inputs.end() || std::ranges::count(inputs, name, &Parameter::name) > 0) {
    return name;
  }
  setting.replace(0, name.size(), alike->name);
  return alike->name;
}

void check_parameters(std::vector<Parameter>& inputs, std::vector<std::string>& settings,
                      Faults& faults) {
  std::set<std::string> replaced;
  for (std::string& setting : settings) {
    replaced.insert(respell(inputs, setting));
  }
  std::size_t rounded = 0;
  for (Parameter& input : inputs) {
    if (input.rounded && ++rounded > most_rounded_inputs) {
      throw InputError(input.place, fmt::format("at most {} parameters may be marked as rounded",
                                                most_rounded_inputs));
    }
    if (!replaced.contains(input.name) &&
        !faults.attempt([&] { resolve_inputs({.parameters = {input}}, "", {}); })) {
      input = {.name = input.name, .place = input.place};
    }
  }
}

}  // namespace

Field with_keys_mended(Field document, Faults& faults) {
  document.mend_keys(with_ledger_keys(own_tables), faults);
  const Keys of_a_claim = with_ledger_claim_keys(claim_keys());
  for (Field& table : document.children) {
    for (Field& entry : table.children) {
      if (table.key == "drift") {
        mend_state(entry, faults);
      } else if (table.key == "claims") {
        entry.mend_keys(of_a_claim, faults);
      } else if (table.key == "lmis") {
        entry.mend_keys({"unknowns", "require"}, faults);
      }
    }
  }
  return document;
}

Ledger ledger_of(const Field& document, std::vector<std::string>& settings, Faults& faults) {
  for (const Field& entry : document.table_at("parameters")) {
    faults.attempt([&] { refuse_computed_parameter(entry); });
  }
  Ledger ledger = read_ledger_tables(document, own_tables, claim_keys(), faults);
  if (ledger.paper.key.empty()) {
    ledger.paper.key = std::filesystem::path(ledger.file).stem().string();
  }
  check_parameters(ledger.parameters, settings, faults);
  add_figure_claims(document, ledger, faults);
  if (document.list_at("claims").empty() && document.list_at("figures").empty() &&
      faults.size() == 0) {
    throw InputError(document.place,
                     "the file has no [[claims]] to check; `reprove new` writes one to start from");
  }
  return ledger;
}

void for_each_sound_claim(Paper& paper, const Field& document,
                          const std::function<void(const Field&)>& state) {
  std::set<std::pair<int, int>> listed;
  for (const LedgerClaim& claim : paper.check.session().ledger().claims) {
    listed.emplace(claim.place.line, claim.place.column);
  }
  const Keys keys = with_ledger_claim_keys(claim_keys());
  for (const Field& entry : document.list_at("claims")) {
    if (entry.type != Field::Type::table) {
      continue;
    }
    const Field* id = entry.find("id");
    if (id == nullptr || !listed.contains({id->key_place.line, id->key_place.column}) ||
        !entry.allow_only(keys, paper.faults) || !paper.faults.attempt([&] { state(entry); })) {
      try_formulas(paper, entry);
    }
  }
}

}  // namespace reprove::paper_file
