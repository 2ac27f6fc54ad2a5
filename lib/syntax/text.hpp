// Text as editors save it, and names as people spell them.
#pragma once

#include <string>
#include <string_view>

namespace reprove {

// The characters of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, without a byte-order mark and
// with every line end as '\n'. Throws an InputError that names `file` if it is not text.
std::u32string decode_text(std::string_view bytes, const std::string& file);

std::string to_utf8(std::u32string_view text);
// A byte that belongs to no character becomes U+FFFD.
std::u32string from_utf8(std::string_view text);

inline bool is_one_of(char32_t c, std::u32string_view set) {
  return set.find(c) != std::u32string_view::npos;
}
// A blank of any width, but not a line end.
bool is_blank(char32_t c);

// The plain spelling of a name: β and beta give "beta"; σ₁, σ_1 and sigma1 give "sigma1".
std::string canonical_name(std::string_view name);

}  // namespace reprove
