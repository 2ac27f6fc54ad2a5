// The [[claims]] and the [witness] of a paper file, stated as a reproduction would state them.
#pragma once

#include <string>
#include <vector>

#include "paper_file/paper.hpp"

namespace reprove::paper_file {

// The keys of a claim that ledgers do not have.
Keys claim_keys();

struct StatedNumber {
  std::string id;
  Expr value;
  PrintedNumber printed;
};

// Returns the claims that are printed numbers.
std::vector<StatedNumber> state_claims(Paper& paper, const Entry& document);

Witness read_witness(Paper& paper, const Entry& table);

// The two ends of `name = [from, to]`.
std::pair<const Entry&, const Entry&> ends_of(const Entry& range);

}  // namespace reprove::paper_file
