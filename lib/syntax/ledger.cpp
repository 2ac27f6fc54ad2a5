#include "syntax/ledger.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "syntax/text.hpp"

namespace reprove {
namespace {

constexpr std::array text_keys{"format", "paper", "title", "authors", "year", "doi"};

void check_format(const Field& document) {
  const Field* format = document.find("format");
  if (format != nullptr && format->number().value != 1) {
    throw InputError(format->place,
                     fmt::format("this version reads format 1, not format {}", format->content));
  }
}

Parameter read_parameter(const Field& entry) {
  Parameter parameter{.name = entry.key, .place = entry.key_place};
  if (entry.type != Field::Type::table) {
    parameter.value = entry.number();
    return parameter;
  }
  entry.allow_only({"value", "rounded", "range"});
  Field value = entry.at("value");
  value.key = entry.key;
  parameter.value = value.number();
  if (const Field* rounded = entry.find("rounded")) {
    parameter.rounded = rounded->boolean();
    if (parameter.rounded && !parameter.value.place) {
      throw InputError(rounded->place,
                       fmt::format("{} is a fraction, which has no last digit to be rounded; make "
                                   "its rounded part a parameter of its own",
                                   entry.key));
    }
  }
  if (const Field* range = entry.find("range")) {
    parameter.range =
        static_cast<Parameter::Range>(range->choice({"any", "non-negative", "positive"}));
  }
  return parameter;
}

std::vector<Parameter> read_parameters(const Field& owner, Faults& faults) {
  std::vector<Parameter> parameters;
  for (const Field& entry : owner.table_at("parameters")) {
    parameters.push_back({.name = entry.key, .place = entry.key_place});
    faults.attempt([&] { parameters.back() = read_parameter(entry); });
  }
  return parameters;
}

// Programs ask for their inputs in ASCII.
void use_canonical_names(std::vector<Parameter>& parameters) {
  std::map<std::string, int> lines;
  for (Parameter& parameter : parameters) {
    parameter.name = canonical_name(parameter.name);
    if (const auto [first, is_new] = lines.emplace(parameter.name, parameter.place.line); !is_new) {
      throw InputError(parameter.place, fmt::format("'{}' is already defined on line {}",
                                                    parameter.name, first->second));
    }
  }
}

// An optional key of `table`, taken by `read`.
template <class Read>
void read_key(const Field& table, std::string_view key, Faults& faults, const Read& read) {
  if (const Field* entry = table.find(key)) {
    faults.attempt([&] { read(*entry); });
  }
}

void read_texts(const Field& table, Faults& faults,
                std::initializer_list<std::pair<std::string_view, std::string*>> texts) {
  for (const auto& text : texts) {
    read_key(table, text.first, faults, [&](const Field& entry) { *text.second = entry.text(); });
  }
}

LedgerClaim read_claim(const Field& entry, Faults& faults) {
  LedgerClaim claim{.id = entry.at("id").text(), .place = entry.at("id").key_place};
  if (claim.id.empty()) {
    throw InputError(claim.place, "a claim's id cannot be empty");
  }
  read_texts(entry, faults,
             {{"example", &claim.example},
              {"where", &claim.where},
              {"statement", &claim.statement},
              {"conclusion", &claim.conclusion},
              {"impact", &claim.impact}});
  read_key(entry, "printed", faults, [&](const Field& f) { claim.printed = f.number(); });
  read_key(entry, "reference", faults, [&](const Field& f) { claim.reference = f.number(); });
  read_key(entry, "expect", faults, [&](const Field& f) { claim.expect = read_verdict(f); });
  return claim;
}

// A misspelt table takes all its names with it, so nothing else can be told.
void check_tables(const Field& document, const Keys& known, Faults& faults) {
  document.allow_only(known, faults);
  for (const Field& entry : document.table()) {
    const bool is_text = std::ranges::count(text_keys, entry.key) > 0;
    const bool is_known = std::ranges::count(known, entry.key) > 0;
    if (is_known ? !is_text && entry.type == Field::Type::unreadable
                 : entry.type == Field::Type::table) {
      faults.raise();
    }
  }
}

}  // namespace

Keys with_ledger_keys(Keys keys) {
  keys.insert(keys.end(), text_keys.begin(), text_keys.end());
  keys.insert(keys.end(), {"parameters", "claims"});
  return keys;
}

Keys with_ledger_claim_keys(Keys keys) {
  keys.insert(keys.end(), {"id", "where", "statement", "printed", "expect", "reference",
                           "conclusion", "impact"});
  return keys;
}

Verdict read_verdict(const Field& entry) {
  return static_cast<Verdict>(entry.choice(Keys(verdict_names.begin(), verdict_names.end())));
}

Ledger read_ledger_tables(const Field& document, Keys more_keys, Keys more_claim_keys,
                          Faults& faults) {
  check_format(document);
  more_keys = with_ledger_keys(std::move(more_keys));
  more_claim_keys = with_ledger_claim_keys(std::move(more_claim_keys));
  check_tables(document, more_keys, faults);
  Ledger ledger{.file = document.place.file, .parameters = read_parameters(document, faults)};
  read_texts(document, faults,
             {{"paper", &ledger.paper.key},
              {"title", &ledger.paper.title},
              {"authors", &ledger.paper.authors},
              {"year", &ledger.paper.year},
              {"doi", &ledger.paper.doi}});

  std::map<std::pair<std::string, std::string>, int> lines;
  for (const Field& entry : document.list_at("claims")) {
    faults.attempt([&] {
      if (!entry.allow_only(more_claim_keys, faults) && entry.find("id") == nullptr) {
        return;  // the unknown key may be its id
      }
      LedgerClaim claim = read_claim(entry, faults);
      const auto [first, is_new] =
          lines.emplace(std::pair(claim.example, claim.id), claim.place.line);
      if (!is_new) {
        throw InputError(claim.place, fmt::format("the id '{}' is already used on line {}",
                                                  claim.id, first->second));
      }
      ledger.claims.push_back(std::move(claim));
    });
  }
  return ledger;
}

Ledger read_ledger(const std::filesystem::path& file) {
  Faults faults(file.string());
  Ledger ledger;
  faults.attempt([&] {
    const Field document = read_document(file, faults);
    ledger = read_ledger_tables(document, {"examples"}, {"example"}, faults);
    use_canonical_names(ledger.parameters);
    for (const Field& example : document.table_at("examples")) {
      example.allow_only({"parameters"}, faults);
      use_canonical_names(ledger.example_parameters[example.key] =
                              read_parameters(example, faults));
    }
  });
  faults.raise();
  return ledger;
}

}  // namespace reprove
