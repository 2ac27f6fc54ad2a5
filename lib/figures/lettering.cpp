#include "figures/lettering.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace reprove {
namespace {

bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

}  // namespace

double text_width(std::string_view text) {
  constexpr std::string_view narrow = " .,:;'!|()[]/-fijlrtI";
  constexpr std::string_view wide = "mwMW%@=+<>";
  double width = 0;
  for (const char byte : text) {
    if (!is_continuation(byte)) {
      width += narrow.find(byte) != std::string_view::npos ? 4.6
               : wide.find(byte) != std::string_view::npos ? 12
                                                           : 8.3;
    }
  }
  return width;
}

std::vector<std::string> wrap_text(std::string_view text, double width) {
  const std::string whole = printable(text);
  std::vector<std::string> lines;
  for (std::size_t start = 0; start < whole.size();) {
    const std::size_t end = std::min(whole.find(' ', start), whole.size());
    const std::string word = whole.substr(start, end - start);
    if (lines.empty() || text_width(lines.back() + ' ' + word) > width) {
      lines.push_back(word);
    } else {
      lines.back() += ' ' + word;
    }
    start = end + 1;
  }
  return lines;
}

}  // namespace reprove
