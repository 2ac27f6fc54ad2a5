#include "support/text.hpp"

#include <algorithm>
#include <array>
#include <clocale>
#include <cwchar>

#include "support/characters.hpp"

namespace reprove {
namespace {

// Controls, the marks that reorder a line, and what XML forbids.
bool is_harmful(char32_t c) {
  return c < 0x20 || (c >= 0x7F && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) ||
         (c >= 0x2066 && c <= 0x2069) || (c >= replacement_character && c <= 0xFFFF);
}

std::size_t columns_of(char32_t code) {
  // The output is UTF-8 whatever the user's locale is.
  static auto* const utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  if (code < 0x300 || utf8 == nullptr) {
    return 1;
  }
  auto* const previous = uselocale(utf8);
  const int columns = wcwidth(static_cast<wchar_t>(code));
  uselocale(previous);
  return columns < 0 ? 1 : static_cast<std::size_t>(columns);
}

}  // namespace

std::string printable(std::string_view text) {
  std::u32string clean = from_utf8(text);
  for (char32_t& c : clean) {
    c = is_one_of(c, U"\n\r\t") ? U' ' : is_harmful(c) ? replacement_character : c;
  }
  return to_utf8(clean);
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  for (const char32_t code : from_utf8(text)) {
    width += columns_of(code);
  }
  return width;
}

std::vector<std::string> wrap(std::string_view text, std::size_t width) {
  std::vector<std::string> lines;
  std::string line;
  std::size_t used = 0;
  for (const char32_t code : from_utf8(printable(text))) {
    if (used + columns_of(code) > width && !line.empty()) {
      const std::size_t space = code == ' ' ? std::string::npos : line.rfind(' ');
      lines.push_back(line.substr(0, space));
      line = space == std::string::npos ? "" : line.substr(space + 1);
      used = display_width(line);
    }
    if (code != ' ' || !line.empty()) {
      line += to_utf8({&code, 1});
      used += columns_of(code);
    }
  }
  if (!line.empty()) {
    lines.push_back(line);
  }
  return lines;
}

std::string escape_xml(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    constexpr std::array entities{"&amp;", "&lt;", "&gt;", "&quot;"};
    const std::size_t special = std::string_view("&<>\"").find(c);
    escaped += special < entities.size() ? entities.at(special) : std::string{c};
  }
  return escaped;
}

std::string escape_markdown(std::string_view text) {
  const std::string clean = printable(text);
  std::string escaped;
  for (std::size_t i = 0; i < clean.size(); ++i) {
    const char c = clean[i];
    const char next = i + 1 < clean.size() ? clean[i + 1] : '\0';
    if (c == '<' && next != ' ') {  // followed by a space it opens no tag
      escaped += "&lt;";
    } else if (c == '&' && next != ' ') {
      escaped += "&amp;";
    } else {
      const bool special = std::string_view("\\`*_[]|#~$").find(c) != std::string_view::npos;
      escaped += special || (i == 0 && c == '>') ? std::string{'\\', c} : std::string{c};
    }
  }
  return escaped;
}

std::string shell_word(std::string_view text) {
  const auto is_plain = [](char c) {
    return is_alphanumeric(c) || std::string_view("-_./=+:,").find(c) != std::string_view::npos;
  };
  if (!text.empty() && std::all_of(text.begin(), text.end(), is_plain)) {
    return std::string(text);
  }
  std::string word = "'";
  for (const char c : text) {
    word += c == '\'' ? "'\\''" : std::string{c};
  }
  return word + "'";
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) {
    text += &part == parts.data() ? "" : separator;
    text += part;
  }
  return text;
}

std::string join_present(std::vector<std::string> parts, std::string_view separator) {
  std::erase(parts, "");
  return join(parts, separator);
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
  return std::to_string(count) + " " + std::string(count == 1 ? one : many);
}

}  // namespace reprove
