// The [[claims]] and the [witness] of a paper file, stated as a reproduction would state them.
#pragma once

#include <string>
#include <vector>

#include "language/paper.hpp"

namespace reprove::paper_file {

// The keys of a claim that ledgers do not have.
Keys claim_keys();

void state_claims(Paper& paper, const Field& document);

Witness read_witness(Paper& paper, const Field& table);

// The two ends of `name = [from, to]`.
std::pair<const Field&, const Field&> ends_of(const Field& range);

}  // namespace reprove::paper_file
