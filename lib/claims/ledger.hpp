// A paper's inputs, printed values and expected verdicts: the content of claims.toml, and of the
// same tables in a paper file.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "claims/results.hpp"
#include "numeric/printed_number.hpp"
#include "support/errors.hpp"

namespace reprove {

// name = "0.1", or name = { value = "0.1", rounded = true, range = "positive" }
struct Parameter {
  enum class Range { any, non_negative, positive };  // "any", "non-negative", "positive"

  std::string name;
  PrintedNumber value;
  bool rounded = false;  // the true value is anything that rounds to these digits
  Range range = Range::any;
  Place place;
};

// One [[claims]] table; the keys have the names of the fields.
struct LedgerClaim {
  std::string example;  // the program that computes it; empty in a paper file
  std::string id;
  std::string where;
  std::string statement;
  std::optional<PrintedNumber> printed;
  std::optional<Verdict> expect;
  std::optional<PrintedNumber> reference;  // the right value; it must round to these digits
  std::string conclusion;                  // see ClaimResult
  std::string impact;
  Place place;
};

struct Ledger {
  std::string file;
  PaperRecord paper;  // the top-level keys paper, title, authors, year and doi
  std::vector<Parameter> parameters;
  // [examples."example-3.3".parameters]: they add to the paper's, or replace them, in one program.
  std::map<std::string, std::vector<Parameter>> example_parameters;
  std::vector<LedgerClaim> claims;
};

}  // namespace reprove
