// Single characters, and their bytes in UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace reprove {

inline constexpr char32_t replacement_character = U'\uFFFD';

// A byte that belongs to no character becomes the replacement character.
std::u32string from_utf8(std::string_view text);
std::string to_utf8(std::u32string_view text);

inline bool is_one_of(char32_t c, std::u32string_view set) {
  return set.find(c) != std::u32string_view::npos;
}
// A blank of any width, but not a line end.
bool is_blank(char32_t c);

// These take a char or a char32_t, and know only ASCII.
bool is_digit(auto c) { return c >= '0' && c <= '9'; }
bool is_letter(auto c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool is_alphanumeric(auto c) { return is_letter(c) || is_digit(c); }

}  // namespace reprove
