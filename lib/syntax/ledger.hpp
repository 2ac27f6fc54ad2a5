// Reading a ledger: claims.toml, or the same tables in a paper file.
#pragma once

#include <filesystem>

#include "claims/ledger.hpp"
#include "syntax/document.hpp"

namespace reprove {

// Throws an InputError with the file and line of each fault.
Ledger read_ledger(const std::filesystem::path& file);

// `keys`, and those that both kinds of file have at the top level, or in a claim.
Keys with_ledger_keys(Keys keys);
Keys with_ledger_claim_keys(Keys keys);
Verdict read_verdict(const Field& entry);

// The tables that both kinds of file have. Only these further keys are allowed, at the top level
// and in a claim. A parameter that is at fault keeps its name, and has no text.
Ledger read_ledger_tables(const Field& document, Keys more_keys, Keys more_claim_keys,
                          Faults& faults);

}  // namespace reprove
