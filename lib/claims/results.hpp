// What a run found, as plain data: the input of every kind of report.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reprove/observation.hpp"

namespace reprove {

enum class Kind { number, relation, formula, theorem, figure, conclusion };
enum class Verdict { agrees, truncated, rounding, unexplained, erratum };
enum class Evidence { proved, sampled, numerical, statistical };

// The names of the values above, in their order.
inline constexpr std::array<std::string_view, 6> kind_names{"number",  "relation", "formula",
                                                            "theorem", "figure",   "conclusion"};
inline constexpr std::array<std::string_view, 5> verdict_names{"agrees", "truncated", "rounding",
                                                               "unexplained", "erratum"};
inline constexpr std::array<std::string_view, 4> evidence_names{"proved", "sampled", "numerical",
                                                                "statistical"};

inline std::string to_string(Kind kind) {
  return std::string(kind_names.at(static_cast<std::size_t>(kind)));
}
inline std::string to_string(Verdict verdict) {
  return std::string(verdict_names.at(static_cast<std::size_t>(verdict)));
}
inline std::string to_string(Evidence evidence) {
  return std::string(evidence_names.at(static_cast<std::size_t>(evidence)));
}

// The paper is right, at most up to its last digits.
inline bool is_acceptable(Verdict verdict) {
  return verdict == Verdict::agrees || verdict == Verdict::truncated ||
         verdict == Verdict::rounding;
}

// An empty string means that the field does not apply.
struct ClaimResult {
  std::string paper;
  std::string example;
  std::string id;
  Kind kind = Kind::number;
  std::string where;
  std::string statement;  // what is claimed, in the ledger's words

  // The digits of a number; for a wrong formula, the wrong part in the syntax of paper files.
  std::string printed;
  std::string value;  // a decimal: the right value, or the quantity behind a statement
  std::optional<double> in_double;
  std::optional<std::array<std::string, 2>> enclosure;
  std::optional<bool> holds;  // of a statement
  std::string undefined;      // why there is no value or answer

  std::optional<Verdict> verdict;  // none in a what-if run
  std::optional<Verdict> expected;
  Evidence evidence = Evidence::numerical;
  std::string cause;      // the witness, the mistake, or why the claim is unexplained
  std::string corrected;  // the right value at the printed length, or the right formula
  std::string inherits;   // the id of the erratum of this program that this one follows from

  // "example/id" of the claim whose verdict says if the paper's conclusion survives this erratum.
  std::string conclusion;
  std::optional<bool> survives;
  std::string impact;  // what the erratum means for the paper, in the ledger's words

  std::vector<Fact> facts;  // the counterexample, the second route, certificates
  std::map<std::string, std::uint64_t> counts;  // paths, converged, diverged, steps; samples
  std::vector<std::string> failures;            // why this claim fails the run
  std::string quantity;  // what the `value` of a statement is, if that has a short name
};

struct PaperRecord {
  std::string key;
  std::string title;
  std::string authors;
  std::string year;
  std::string doi;
};

// A drawn figure: <paper>-<id>.svg and .png in the figures folder.
struct FigureRecord {
  std::string paper;
  std::string id;
  std::string title;
  std::string caption;
  std::vector<Fact> settings;
};

struct Results {
  std::vector<PaperRecord> papers;
  std::vector<ClaimResult> claims;
  std::vector<FigureRecord> figures;
  std::vector<std::string> notes;  // for the user, about the run as a whole
};

}  // namespace reprove
