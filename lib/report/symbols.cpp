#include "report/symbols.hpp"

#include <array>
#include <map>
#include <utility>

namespace reprove {
namespace {

std::string greek(std::string_view name) {
  static const std::map<std::string_view, std::string_view> letters{
      {"alpha", "α"}, {"beta", "β"},  {"gamma", "γ"}, {"delta", "δ"}, {"epsilon", "ε"},
      {"zeta", "ζ"},  {"eta", "η"},   {"theta", "θ"}, {"kappa", "κ"}, {"lambda", "λ"},
      {"mu", "μ"},    {"nu", "ν"},    {"xi", "ξ"},    {"pi", "π"},    {"rho", "ρ"},
      {"sigma", "σ"}, {"tau", "τ"},   {"phi", "φ"},   {"chi", "χ"},   {"psi", "ψ"},
      {"omega", "ω"}, {"Gamma", "Γ"}, {"Delta", "Δ"}, {"Theta", "Θ"}, {"Lambda", "Λ"},
      {"Sigma", "Σ"}, {"Phi", "Φ"},   {"Psi", "Ψ"},   {"Omega", "Ω"}};
  const auto found = letters.find(name);
  return std::string(found == letters.end() ? name : found->second);
}

// Removes "star" or "_star", unless nothing would be left.
bool remove_ending(std::string_view& name, std::string_view ending) {
  if (name.size() <= ending.size() || !name.ends_with(ending)) {
    return false;
  }
  name.remove_suffix(ending.size());
  if (name.size() > 1 && name.ends_with('_')) {
    name.remove_suffix(1);
  }
  return true;
}

std::string respelled(std::string_view text, const std::array<const char*, 12>& characters) {
  std::string result;
  for (const char c : text) {
    const std::size_t index = std::string_view("0123456789+-").find(c);
    if (index == std::string_view::npos) {
      return "";
    }
    result += characters.at(index);
  }
  return result;
}

}  // namespace

Symbol symbol_of(std::string_view name) {
  Symbol symbol;
  if (remove_ending(name, "star")) {
    symbol.superscript = "*";
  }
  const bool dotted = remove_ending(name, "_dot");
  const std::size_t underscore = name.find('_', 1);
  const std::size_t split =
      underscore != std::string_view::npos ? underscore : name.find_last_not_of("0123456789") + 1;
  symbol.base = greek(name.substr(0, split)) + (dotted ? "\u0307" : "");
  const std::string_view index = name.substr(split + (split == underscore ? 1 : 0));
  symbol.subscript = index == "plus" ? "+" : index == "minus" ? "-" : greek(index);
  return symbol;
}

std::string raised(std::string_view text) {
  return respelled(text, {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁺", "⁻"});
}

std::string lowered(std::string_view text) {
  return respelled(text, {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉", "₊", "₋"});
}

}  // namespace reprove
