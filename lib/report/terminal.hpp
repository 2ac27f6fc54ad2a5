// Laying text out for a terminal or a log.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "claims/results.hpp"

namespace reprove {

enum class Ink { plain, bold, dim, green, cyan, yellow, red };
Ink ink_of(const ClaimResult& claim);

struct Terminal {
  std::size_t width = 120;
  bool colour = false;

  // Standard output: colour only on a terminal, and not if NO_COLOR is set.
  static Terminal standard_output();

  // `text` made printable, and padded with spaces to `columns`.
  [[nodiscard]] std::string paint(std::string_view text, Ink ink, std::size_t columns = 0) const;
  // Whole lines: `text` wrapped to the right of `indent` columns, which `lead` fills in the first.
  [[nodiscard]] std::string paragraph(const std::string& lead, std::size_t indent,
                                      std::string_view text, Ink ink = Ink::plain) const;
};

// An aligned table for each program's claims, with their failures. With `all_digits`, each value
// is also given in full.
std::string claims_tables(const Results& results, const Terminal& terminal,
                          bool all_digits = false);
std::string note_lines(const Results& results, const Terminal& terminal);
// The tally, and whether the run passed.
std::string closing_line(const Results& results, const Terminal& terminal);
// Labels on the left, their texts aligned on the right.
std::string labelled_lines(const std::vector<Fact>& facts, const Terminal& terminal,
                           std::size_t indent = 0);

}  // namespace reprove
