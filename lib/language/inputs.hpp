// What a paper file shares with a ledger: its parameters, and what its claims print and expect.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "language/paper.hpp"
#include "syntax/ledger.hpp"

namespace reprove::paper_file {

// The document with the keys that are plainly misspelt put right. Each is a fault all the same.
Field with_keys_mended(Field document, Faults& faults);

// Gives each name in `settings`, those of --set, the spelling that the file has for it.
Ledger ledger_of(const Field& document, std::vector<std::string>& settings, Faults& faults);

// Calls `state` on each of the [[claims]] whose id and keys are in order, and gathers its faults.
void for_each_sound_claim(Paper& paper, const Field& document,
                          const std::function<void(const Field&)>& state);

}  // namespace reprove::paper_file
