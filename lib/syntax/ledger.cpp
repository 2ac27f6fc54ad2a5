#include "syntax/ledger.hpp"

#include <fmt/core.h>

#include <utility>

#include "syntax/text.hpp"

namespace reprove {
namespace {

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

std::vector<Parameter> read_parameters(const Field& owner) {
  std::vector<Parameter> parameters;
  for (const Field& entry : owner.table_at("parameters")) {
    parameters.push_back(read_parameter(entry));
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

LedgerClaim read_claim(const Field& entry) {
  LedgerClaim claim{.example = entry.text_at("example"),
                    .id = entry.at("id").text(),
                    .where = entry.text_at("where"),
                    .statement = entry.text_at("statement"),
                    .conclusion = entry.text_at("conclusion"),
                    .impact = entry.text_at("impact"),
                    .place = entry.at("id").key_place};
  if (claim.id.empty()) {
    throw InputError(claim.place, "a claim's id cannot be empty");
  }
  if (const Field* printed = entry.find("printed")) {
    claim.printed = printed->number();
  }
  if (const Field* reference = entry.find("reference")) {
    claim.reference = reference->number();
  }
  if (const Field* expect = entry.find("expect")) {
    claim.expect =
        static_cast<Verdict>(expect->choice(Keys(verdict_names.begin(), verdict_names.end())));
  }
  return claim;
}

}  // namespace

Ledger read_ledger_tables(const Field& document, Keys more_keys, Keys more_claim_keys) {
  check_format(document);
  more_keys.insert(more_keys.end(),
                   {"format", "paper", "title", "authors", "year", "doi", "parameters", "claims"});
  more_claim_keys.insert(more_claim_keys.end(), {"id", "where", "statement", "printed", "expect",
                                                 "reference", "conclusion", "impact"});
  document.allow_only(more_keys);
  Ledger ledger{
      .file = document.place.file,
      .paper = {document.text_at("paper"), document.text_at("title"), document.text_at("authors"),
                document.text_at("year"), document.text_at("doi")},
      .parameters = read_parameters(document)};

  std::map<std::pair<std::string, std::string>, int> lines;
  for (const Field& entry : document.list_at("claims")) {
    entry.allow_only(more_claim_keys);
    const LedgerClaim& claim = ledger.claims.emplace_back(read_claim(entry));
    const auto [first, is_new] =
        lines.emplace(std::pair(claim.example, claim.id), claim.place.line);
    if (!is_new) {
      throw InputError(claim.place, fmt::format("the id '{}' is already used on line {}", claim.id,
                                                first->second));
    }
  }
  return ledger;
}

Ledger read_ledger(const std::filesystem::path& file) {
  const Field document = read_document(file);
  Ledger ledger = read_ledger_tables(document, {"examples"}, {"example"});
  use_canonical_names(ledger.parameters);
  for (const Field& example : document.table_at("examples")) {
    example.allow_only({"parameters"});
    use_canonical_names(ledger.example_parameters[example.key] = read_parameters(example));
  }
  return ledger;
}

}  // namespace reprove
