// How the name of a quantity is written in print.
#pragma once

#include <string>
#include <string_view>

namespace reprove {

// sigma1 is σ with the subscript 1; I0_star is I with the subscript 0 and the superscript ∗.
struct Symbol {
  std::string base;
  std::string subscript;
  std::string superscript;
};
Symbol symbol_of(std::string_view name);
// On one line: "σ₁", "I₀*", "d_A".
std::string symbol_text(std::string_view name);
// "mu = 0.3, R0 = 2" as "μ = 0.3, R₀ = 2". A word is taken for a name if it is given a value, or if
// it spells a Greek letter and no word follows it, as one does in "gamma kernel".
std::string with_symbols(std::string_view text);

// In the raised or lowered characters of Unicode; empty if it lacks one of them.
std::string raised(std::string_view text);
std::string lowered(std::string_view text);

}  // namespace reprove
