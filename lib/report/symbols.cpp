#include "report/symbols.hpp"

#include <algorithm>
#include <array>

#include "syntax/text.hpp"

namespace reprove {
namespace {

// Letters that look Latin keep their names.
std::string greek(std::string_view name) {
  for (const char32_t& letter : std::u32string_view(U"αβγδεζηθκλμνξπρστφχψωΓΔΘΛΣΦΨΩ")) {
    if (std::string text = to_utf8({&letter, 1}); canonical_name(text) == name) {
      return text;
    }
  }
  return std::string(name);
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

std::string symbol_text(std::string_view name) {
  const auto [base, subscript, superscript] = symbol_of(name);
  const std::string low = lowered(subscript);
  return base + (low.empty() && !subscript.empty() ? "_" + subscript : low) + superscript;
}

std::string with_symbols(std::string_view text) {
  const auto in_name = [](char c) { return is_alphanumeric(c) || c == '_'; };
  std::string result;
  while (!text.empty()) {
    const auto length = std::find_if_not(text.begin(), text.end(), in_name) - text.begin();
    const std::string_view word =
        text.substr(0, std::max<std::size_t>(1, static_cast<std::size_t>(length)));
    text.remove_prefix(word.size());
    const bool is_word = is_letter(word.front());
    const bool is_greek = is_word && symbol_of(word).base.front() != word.front();
    const bool word_follows = text.size() > 1 && text[0] == ' ' && in_name(text[1]);
    const bool is_name = is_word && (text.starts_with(" = ") || (is_greek && !word_follows));
    result += is_name ? symbol_text(word) : std::string(word);
  }
  return result;
}

std::string raised(std::string_view text) {
  return respelled(text, {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁺", "⁻"});
}

std::string lowered(std::string_view text) {
  return respelled(text, {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉", "₊", "₋"});
}

}  // namespace reprove
