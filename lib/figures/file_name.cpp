#include "figures/file_name.hpp"

#include <cctype>

#include "support/text.hpp"

namespace reprove {
namespace {

// Two such parts and an extension fit the 255 bytes that file systems allow.
constexpr std::size_t longest_part = 100;

std::string clean_part(const std::string& text) {
  std::string part;
  for (const char c : printable(text)) {
    const auto byte = static_cast<unsigned char>(c);
    const bool continues_character = byte >= 0x80 && byte < 0xC0;
    if (part.size() >= longest_part && !continues_character) {
      break;
    }
    if (byte >= 0x80 || std::isalnum(byte) != 0 || c == '_' ||
        (!part.empty() && (c == '.' || c == '-'))) {
      part += c;
    } else if (!part.empty() && part.back() != '-') {
      part += '-';
    }
  }
  return part;
}

}  // namespace

std::string figure_file_name(const std::string& paper, const std::string& id) {
  const std::string start = clean_part(paper);
  return start + (start.empty() || start.back() == '-' ? "" : "-") + clean_part(id);
}

}  // namespace reprove
