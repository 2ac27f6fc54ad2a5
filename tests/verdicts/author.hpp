// Writes a paper file about a draft, with claims that are known to be right or wrong.
#pragma once

#include "verdicts/draft.hpp"

namespace reprove::verdicts {

struct KnownClaim {
  std::string id;
  std::string form;  // "number", "number at(…)", "relation", "formula", …
  std::string kind;  // of its Truism
  // Right at the inputs that the authors used; or else wrong at all that round to the printed ones.
  bool is_right = true;
  std::string text;  // its table in the file
};

struct KnownPaper {
  std::string family;
  bool has_exact_inputs = true;
  std::string model;
  std::vector<KnownClaim> claims;

  [[nodiscard]] std::string text() const;
};

// The families take turns, so `number` picks one. The same arguments give the same paper.
KnownPaper known_paper(std::uint64_t seed, std::uint64_t number);

}  // namespace reprove::verdicts
