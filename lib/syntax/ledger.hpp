// Reading a ledger: claims.toml, or the same tables in a paper file.
#pragma once

#include <filesystem>

#include "claims/ledger.hpp"
#include "syntax/document.hpp"

namespace reprove {

// Throws an InputError with the file and line of the first fault.
Ledger read_ledger(const std::filesystem::path& file);

// The tables that both kinds of file have. Only these further keys are allowed, at the top level
// and in a claim.
Ledger read_ledger_tables(const Field& document, Keys more_keys, Keys more_claim_keys);

}  // namespace reprove
