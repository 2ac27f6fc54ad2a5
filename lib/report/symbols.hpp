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

// In the raised or lowered characters of Unicode; empty if it lacks one of them.
std::string raised(std::string_view text);
std::string lowered(std::string_view text);

}  // namespace reprove
