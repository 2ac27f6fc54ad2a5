#include "support/characters.hpp"

#include <array>

namespace reprove {
namespace {

struct Character {
  char32_t code;
  std::size_t bytes;
};

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) {
    return {lead, 1};
  }
  const Character broken{replacement_character, 1};
  const std::size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < size) {
    return broken;
  }
  char32_t code = lead & (0x7FU >> size);
  for (const char byte : text.substr(1, size - 1)) {
    const auto bits = static_cast<unsigned char>(byte);
    if ((bits & 0xC0U) != 0x80U) {
      return broken;
    }
    code = (code << 6U) | (bits & 0x3FU);
  }
  const bool overlong = (size == 3 && code < 0x800) || (size == 4 && code < 0x10000);
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  return overlong || surrogate || code > 0x10FFFF ? broken : Character{code, size};
}

}  // namespace

std::u32string from_utf8(std::string_view text) {
  std::u32string codes;
  while (!text.empty()) {
    const auto [code, bytes] = first_character(text);
    codes += code;
    text.remove_prefix(bytes);
  }
  return codes;
}

std::string to_utf8(std::u32string_view text) {
  std::string bytes;
  for (const char32_t c : text) {
    const unsigned trailing = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
    constexpr std::array<char32_t, 4> lead{0x00, 0xC0, 0xE0, 0xF0};
    bytes += static_cast<char>(lead[trailing] | (c >> (6 * trailing)));
    for (unsigned i = trailing; i-- > 0;) {
      bytes += static_cast<char>(0x80 | ((c >> (6 * i)) & 0x3F));
    }
  }
  return bytes;
}

bool is_blank(char32_t c) {
  return c == ' ' || c == '\t' || c == 0xA0 || (c >= 0x2000 && c <= 0x200B) || c == 0x202F ||
         c == 0x205F || c == 0x3000;
}

}  // namespace reprove
