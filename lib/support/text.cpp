#include "support/text.hpp"

#include <algorithm>
#include <cctype>
#include <clocale>
#include <cwchar>

namespace reprove {
namespace {

constexpr char32_t replacement = 0xFFFD;

struct Character {
  char32_t code;
  std::string_view bytes;
};

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) {
    return {lead, text.substr(0, 1)};
  }
  const Character broken{replacement, text.substr(0, 1)};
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
  return overlong || surrogate || code > 0x10FFFF ? broken : Character{code, text.substr(0, size)};
}

std::vector<Character> characters(std::string_view text) {
  std::vector<Character> all;
  while (!text.empty()) {
    all.push_back(first_character(text));
    text.remove_prefix(all.back().bytes.size());
  }
  return all;
}

// Controls, the marks that reorder a line, and what XML forbids.
bool is_harmful(char32_t c) {
  return c < 0x20 || (c >= 0x7F && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) ||
         (c >= 0x2066 && c <= 0x2069) || (c >= replacement && c <= 0xFFFF);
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

bool is_alphanumeric(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; }

}  // namespace

std::string printable(std::string_view text) {
  std::string clean;
  for (const auto& [code, bytes] : characters(text)) {
    if (code == '\n' || code == '\r' || code == '\t') {
      clean += ' ';
    } else {
      clean += is_harmful(code) ? "\uFFFD" : bytes;
    }
  }
  return clean;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  for (const Character& character : characters(text)) {
    width += columns_of(character.code);
  }
  return width;
}

std::vector<std::string> wrap(std::string_view text, std::size_t width) {
  const std::string clean = printable(text);
  std::vector<std::string> lines;
  std::string line;
  std::size_t used = 0;
  for (const auto& [code, bytes] : characters(clean)) {
    if (used + columns_of(code) > width && !line.empty()) {
      const std::size_t space = code == ' ' ? std::string::npos : line.rfind(' ');
      lines.push_back(line.substr(0, space));
      line = space == std::string::npos ? "" : line.substr(space + 1);
      used = display_width(line);
    }
    if (code != ' ' || !line.empty()) {
      line += bytes;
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
    switch (c) {
      case '&':
        escaped += "&amp;";
        break;
      case '<':
        escaped += "&lt;";
        break;
      case '>':
        escaped += "&gt;";
        break;
      case '"':
        escaped += "&quot;";
        break;
      default:
        escaped += c;
    }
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
