// What the judges of one program's claims share.
#pragma once

#include <optional>
#include <vector>

#include "claims/calculator.hpp"
#include "claims/claim_spec.hpp"
#include "claims/ledger.hpp"
#include "claims/options.hpp"
#include "claims/readings.hpp"

namespace reprove {

// A claim from both sides: how the program computes it, and what the paper prints.
struct ListedClaim {
  const ClaimSpec& spec;
  const LedgerClaim& ledger;
};

// What the slips of a calculation may involve; see Check::suggest_slips().
struct NamedValues {
  std::vector<Expr> quantities;
  std::vector<Expr> others;
};

struct Context {
  Options options;
  std::vector<Parameter> parameters;
  Bindings inputs;
  Calculator calculator;
  Readings readings;
  std::vector<ListedClaim> entries = {};
  std::optional<Witness> witness = {};
  bool searches_witness = false;
  std::optional<NamedValues> named_values = {};  // none if no slips are to be tried

  [[nodiscard]] bool is_what_if() const { return !options.set.empty(); }
  // With `point` in place of the inputs of the same names.
  [[nodiscard]] Calculator calculator_at(Bindings point) const {
    point.insert(inputs.begin(), inputs.end());
    return {std::move(point), options.digits};
  }
};

// The digits of a value that is quoted in a sentence.
inline constexpr int quoted_digits = 10;

}  // namespace reprove
