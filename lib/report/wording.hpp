// How a claim is put into words, the same in every kind of report.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "claims/results.hpp"
#include "numeric/printed_number.hpp"

namespace reprove {

inline constexpr int usual_digits = 6;  // of a value in a table

// Empty unless `text` is a number.
std::optional<PrintedNumber> as_number(std::string_view text);

// Every byte but letters, digits and those in `plain` becomes `mark` and two hexadecimal digits.
std::string in_hex_but(std::string_view plain, char mark, std::string_view text);

// Its title, or failing that its key.
std::string name_of(const PaperRecord& paper);
// "obesity2014 example-3.2 p11", without the parts that a paper file lacks.
std::string full_name(const ClaimResult& claim);
// A few more than the paper prints, and `least` at least.
int digits_to_show(const ClaimResult& claim, int least);
// The value to a few more digits than the paper prints.
std::string short_value(const ClaimResult& claim);
// What was found: "8336.0052", "holds", "false (-0.120927)", "1946 of 2048 converge", "undefined".
std::string recomputed(const ClaimResult& claim);
// The verdict; "unchecked" if a failure left the claim without one; empty in a what-if run.
std::string outcome(const ClaimResult& claim);
// The cause, with the erratum that the claim inherits or the reason why it has no value.
std::string remark(const ClaimResult& claim);

struct OutcomeCount {
  std::string outcome;
  std::size_t count;
};
// Those that occur, from the best to the worst.
std::vector<OutcomeCount> count_outcomes(const std::vector<ClaimResult>& claims);
std::string in_words(const OutcomeCount& tally);  // "9 errata"
std::string claims_counted(std::size_t count);    // "1 claim"
// "30 claims: 20 agree, 1 truncated, 9 errata".
std::string tally(const std::vector<ClaimResult>& claims);
std::size_t count_failed(const std::vector<ClaimResult>& claims);
// False in a what-if run.
bool has_verdicts(const std::vector<ClaimResult>& claims);
// The runs of claims that one program made.
std::vector<std::span<const ClaimResult>> by_program(const std::vector<ClaimResult>& claims);

}  // namespace reprove
