#include "report/json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "support/errors.hpp"
#include "support/names.hpp"

namespace reprove {
namespace {

using Json = nlohmann::ordered_json;

constexpr int format = 1;
constexpr int deepest_nesting = 32;

// Added to a claim only where they apply. The keys of the fixed part are always there.
constexpr std::array<std::pair<const char*, std::string ClaimResult::*>, 7> optional_texts{{
    {"statement", &ClaimResult::statement},
    {"quantity", &ClaimResult::quantity},
    {"undefined", &ClaimResult::undefined},
    {"corrected", &ClaimResult::corrected},
    {"inherits", &ClaimResult::inherits},
    {"conclusion", &ClaimResult::conclusion},
    {"impact", &ClaimResult::impact},
}};

Json or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }
Json or_null(const std::optional<Verdict>& verdict) {
  return verdict ? Json(to_string(*verdict)) : Json();
}

Json write(const std::vector<Fact>& facts) {
  Json list = Json::array();
  for (const Fact& fact : facts) {
    list.push_back({{"label", fact.label}, {"text", fact.text}});
  }
  return list;
}

Json write(const ClaimResult& claim) {
  Json json{{"paper", claim.paper},
            {"example", claim.example},
            {"id", claim.id},
            {"kind", to_string(claim.kind)},
            {"where", claim.where},
            {"printed", or_null(claim.printed)},
            {"value", or_null(claim.value)},
            {"double", claim.in_double ? Json(*claim.in_double) : Json()},
            {"enclosure", claim.enclosure ? Json(*claim.enclosure) : Json()},
            {"verdict", or_null(claim.verdict)},
            {"expected", or_null(claim.expected)},
            {"evidence", to_string(claim.evidence)},
            {"cause", claim.cause}};
  for (const auto& [key, field] : optional_texts) {
    if (!(claim.*field).empty()) {
      json[key] = claim.*field;
    }
  }
  if (claim.holds) {
    json["holds"] = *claim.holds;
  }
  if (claim.survives) {
    json["survives"] = *claim.survives;
  }
  for (const auto& [name, count] : claim.counts) {
    json.emplace(name, count);
  }
  if (!claim.facts.empty()) {
    json["facts"] = write(claim.facts);
  }
  if (!claim.failures.empty()) {
    json["failures"] = claim.failures;
  }
  return json;
}

Json write(const Provenance& provenance) {
  Json libraries = Json::object();
  for (const Fact& library : provenance.libraries) {
    libraries[library.label] = library.text;
  }
  return {{"version", provenance.version},
          {"commit", provenance.commit},
          {"compiler", provenance.compiler},
          {"libraries", libraries},
          {"digits", provenance.digits},
          {"seed", provenance.seed},
          {"paths", provenance.paths ? Json(*provenance.paths) : Json()},
          {"set", provenance.set}};
}

std::string dump(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

template <class T>
std::optional<T> read(const Json& object, const char* key) {
  const auto found = object.find(key);
  if (found == object.end() || found->is_null()) {
    return std::nullopt;
  }
  try {
    return found->get<T>();
  } catch (const Json::exception&) {
    throw InputError(std::string("\"") + key + "\" cannot be this " + found->type_name());
  }
}

std::string read_text(const Json& object, const char* key) {
  return read<std::string>(object, key).value_or("");
}

std::vector<Json> read_list(const Json& object, const char* key) {
  return read<std::vector<Json>>(object, key).value_or(std::vector<Json>());
}

template <class Enum, std::size_t size>
std::optional<Enum> read_name(const Json& object, const char* key,
                              const std::array<std::string_view, size>& names) {
  const std::string name = read_text(object, key);
  if (name.empty()) {
    return std::nullopt;
  }
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) {
    throw InputError(unknown_name(key, name, {names.begin(), names.end()}));
  }
  return static_cast<Enum>(found - names.begin());
}

std::vector<Fact> read_facts(const Json& object, const char* key) {
  std::vector<Fact> facts;
  for (const Json& fact : read_list(object, key)) {
    facts.push_back({read_text(fact, "label"), read_text(fact, "text")});
  }
  return facts;
}

ClaimResult read_claim(const Json& json) {
  ClaimResult claim;
  claim.paper = read_text(json, "paper");
  claim.example = read_text(json, "example");
  claim.id = read_text(json, "id");
  if (claim.id.empty()) {
    throw InputError("a claim has no \"id\"");
  }
  claim.kind = read_name<Kind>(json, "kind", kind_names).value_or(Kind::number);
  claim.where = read_text(json, "where");
  claim.printed = read_text(json, "printed");
  claim.value = read_text(json, "value");
  claim.in_double = read<double>(json, "double");
  claim.enclosure = read<std::array<std::string, 2>>(json, "enclosure");
  claim.verdict = read_name<Verdict>(json, "verdict", verdict_names);
  claim.expected = read_name<Verdict>(json, "expected", verdict_names);
  claim.evidence =
      read_name<Evidence>(json, "evidence", evidence_names).value_or(Evidence::numerical);
  claim.cause = read_text(json, "cause");
  for (const auto& [key, field] : optional_texts) {
    claim.*field = read_text(json, key);
  }
  claim.holds = read<bool>(json, "holds");
  claim.survives = read<bool>(json, "survives");
  for (const auto& [key, value] : json.items()) {
    if (value.is_number_unsigned() && key != "double") {
      claim.counts[key] = value.get<std::uint64_t>();
    }
  }
  claim.facts = read_facts(json, "facts");
  claim.failures = read<std::vector<std::string>>(json, "failures").value_or(claim.failures);
  return claim;
}

std::optional<int> read_digits(const Json& json) {
  const auto digits = read<double>(read<Json>(json, "run").value_or(Json()), "digits");
  if (!digits || *digits < Options::least_digits || *digits > Options::most_digits) {
    return std::nullopt;
  }
  return static_cast<int>(*digits);
}

Results read_results(const Json& json) {
  const auto version = read<double>(json, "format");
  if (version > format) {
    throw InputError("its format is " + json["format"].dump() + ", and this version reads format " +
                     std::to_string(format) + "; upgrade reprove");
  }
  if (version != format || !json.contains("claims")) {
    throw InputError(R"(not a report: it needs "format": 1 and "claims")");
  }
  Results results;
  for (const Json& claim : read_list(json, "claims")) {
    results.claims.push_back(read_claim(claim));
  }
  for (const Json& paper : read_list(json, "papers")) {
    results.papers.push_back({read_text(paper, "paper"), read_text(paper, "title"),
                              read_text(paper, "authors"), read_text(paper, "year"),
                              read_text(paper, "doi")});
  }
  for (const Json& figure : read_list(json, "figures")) {
    results.figures.push_back({read_text(figure, "paper"), read_text(figure, "id"),
                               read_text(figure, "title"), read_text(figure, "caption"),
                               read_facts(figure, "settings")});
  }
  results.notes = read<std::vector<std::string>>(json, "notes").value_or(results.notes);
  return results;
}

}  // namespace

std::string to_json(const Results& results, const Provenance& provenance) {
  Json json{{"format", format},         {"claims", Json::array()}, {"papers", Json::array()},
            {"figures", Json::array()}, {"notes", results.notes},  {"run", write(provenance)}};
  for (const ClaimResult& claim : results.claims) {
    json["claims"].push_back(write(claim));
  }
  for (const PaperRecord& paper : results.papers) {
    json["papers"].push_back({{"paper", paper.key},
                              {"title", paper.title},
                              {"authors", paper.authors},
                              {"year", paper.year},
                              {"doi", paper.doi}});
  }
  for (const FigureRecord& figure : results.figures) {
    json["figures"].push_back({{"paper", figure.paper},
                               {"id", figure.id},
                               {"title", figure.title},
                               {"caption", figure.caption},
                               {"settings", write(figure.settings)}});
  }
  return dump(json);
}

std::string to_json(const std::vector<Fact>& explanation) {
  return dump({{"format", format}, {"explanation", write(explanation)}});
}

StoredReport read_report(std::string_view text, const std::string& source) {
  const auto refuse_deep_nesting = [](int depth, Json::parse_event_t, const Json&) {
    if (depth > deepest_nesting) {
      throw InputError("not a report: it is nested too deeply");
    }
    return true;
  };
  try {
    const Json json = Json::parse(text, refuse_deep_nesting);
    return {read_results(json), read_digits(json)};
  } catch (const Json::exception& error) {
    const std::string message = error.what();  // "[json.exception.…] the cause"
    throw InputError(Place{source}, "not JSON: " + message.substr(message.find("] ") + 2));
  } catch (const InputError& error) {
    throw InputError(Place{source}, error.what());
  }
}

bool is_report_json(std::string_view text) {
  try {
    read_report(text, "");
  } catch (const InputError&) {
    return false;
  }
  return Json::parse(text).contains(Json::json_pointer("/run/commit"));
}

}  // namespace reprove
