#include "language/inputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "claims/inputs.hpp"
#include "language/claims.hpp"
#include "language/figures.hpp"
#include "syntax/text.hpp"

namespace reprove::paper_file {
namespace {

constexpr std::size_t most_rounded_inputs = 100;  // the search for a witness is cubic in them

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

Ledger ledger_of(const Field& document, std::vector<std::string>& settings, Faults& faults) {
  for (const Field& entry : document.table_at("parameters")) {
    faults.attempt([&] { refuse_computed_parameter(entry); });
  }
  Ledger ledger = read_ledger_tables(document,
                                     {"drift", "noise", "history", "infections", "equilibria",
                                      "quantities", "matrices", "lmis", "witness", "figures"},
                                     claim_keys(), faults);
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
    const Field* id = entry.type == Field::Type::table ? entry.find("id") : nullptr;
    if (id != nullptr && listed.contains({id->key_place.line, id->key_place.column}) &&
        entry.allow_only(keys, paper.faults)) {
      paper.faults.attempt([&] { state(entry); });
    }
  }
}

}  // namespace reprove::paper_file
