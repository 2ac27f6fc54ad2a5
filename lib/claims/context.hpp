// What the judges of one program's claims share.
#pragma once

#include <optional>
#include <vector>

#include "claims/calculator.hpp"
#include "claims/claim_spec.hpp"
#include "claims/ledger.hpp"
#include "claims/options.hpp"

namespace reprove {

// A claim from both sides: how the program computes it, and what the paper prints.
struct ListedClaim {
  const ClaimSpec& spec;
  const LedgerClaim& ledger;
};

struct Context {
  Options options;
  std::vector<Parameter> parameters;
  Bindings inputs;
  Calculator calculator;
  std::vector<ListedClaim> entries = {};
  std::optional<Witness> witness = {};

  [[nodiscard]] bool is_what_if() const { return !options.set.empty(); }
};

// The digits of a value that is quoted in a sentence.
inline constexpr int quoted_digits = 10;

}  // namespace reprove
