// The tables that ledgers and paper files share.
#pragma once

#include "input/document.hpp"
#include "input/ledger.hpp"

namespace reprove {

// Reads `format`, the paper's record, [parameters] and [[claims]]. The caller reads the further
// keys that it allows at the top level and in a claim; any other is refused.
Ledger read_ledger_tables(const Field& document, Keys more_keys, Keys more_claim_keys);

}  // namespace reprove
