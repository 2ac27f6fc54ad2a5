// TOML as people type it, rewritten as the standard has it.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "support/errors.hpp"

namespace reprove {

struct SyntaxFault : InputError {
  SyntaxFault(const Place& place, const std::string& cause)
      : InputError(place, cause), line(place.line), column(place.column) {}

  int line;
  int column;
};

// Puts quotes round every bare value but true and false, so that a number keeps its digits, and
// round keys such as σ₁. Straightens curly quotes, and keeps the backslashes of TeX.
class StrictToml {
 public:
  // Throws a SyntaxFault at a quote that is never closed, and where the nesting passes its limit.
  StrictToml(std::u32string original, std::string file);

  [[nodiscard]] std::string text() const;
  // Where a line and column of text() are in the original.
  [[nodiscard]] Place place(std::size_t line, std::size_t column) const;
  // The same for a string value, but past its opening quotes.
  [[nodiscard]] Place content_place(std::size_t line, std::size_t column) const;
  // The key of the value that starts there, or else the header on that line.
  [[nodiscard]] std::string key_at(std::size_t line, std::size_t column) const;

 private:
  class Rewriter;

  [[nodiscard]] std::size_t origin(std::size_t line, std::size_t column) const;
  [[nodiscard]] Place place_of(std::size_t offset) const;

  std::string file_;
  std::u32string original_;
  std::u32string strict_;
  std::vector<std::size_t> origins_;  // of each character of strict_, in original_
  std::vector<std::size_t> original_lines_;
  std::vector<std::size_t> strict_lines_;
};

}  // namespace reprove
