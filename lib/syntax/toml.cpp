// The one file that pays for compiling toml++.
#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <set>
#include <utility>
#include <variant>

#include "support/files.hpp"
#include "syntax/document.hpp"
#include "syntax/strict_toml.hpp"
#include "syntax/text.hpp"

namespace reprove {
namespace {

constexpr std::size_t largest_file = 8 << 20;
// Stands for a value that is at fault. decode_text() removes it from what users write.
constexpr char32_t unreadable_mark = U'\uFEFF';

Field to_field(const toml::node& node, const std::string& key, const StrictToml& source) {
  const toml::source_position start = node.source().begin;
  Field entry{.key = key, .place = source.place(start.line, start.column)};
  entry.key_place = entry.place;
  if (const toml::table* table = node.as_table()) {
    std::vector<std::pair<const toml::key*, const toml::node*>> members;
    for (const auto& [name, value] : *table) {
      members.emplace_back(&name, &value);
    }
    std::sort(members.begin(), members.end(), [](const auto& a, const auto& b) {
      return a.first->source().begin < b.first->source().begin;
    });
    for (const auto& [name, value] : members) {
      entry.children.push_back(to_field(*value, std::string(name->str()), source));
      const toml::source_position at = name->source().begin;
      entry.children.back().key_place = source.place(at.line, at.column);
    }
  } else if (const toml::array* array = node.as_array()) {
    entry.type = Field::Type::list;
    for (const toml::node& item : *array) {
      entry.children.push_back(to_field(item, key, source));
    }
  } else if (const auto* text = node.as_string()) {
    static const std::string mark = to_utf8({&unreadable_mark, 1});
    entry.type = text->get() == mark ? Field::Type::unreadable : Field::Type::text;
    entry.content = text->get();
    entry.place = source.content_place(start.line, start.column);
  } else {
    entry.type = Field::Type::boolean;
    entry.content = node.is_boolean() && node.as_boolean()->get() ? "true" : "false";
  }
  return entry;
}

// toml++ speaks of the text with the added quotes, and in its own terms.
std::string cause_of(const toml::parse_error& error, const StrictToml& source) {
  std::string cause(error.description());
  if (cause.find("expected '='") != std::string::npos) {
    return "expected '=' here: a line is name = value, a [table] or a # comment";
  }
  if (cause.find("expected comma or closing") != std::string::npos) {
    return "a comma or a closing bracket is missing before this";
  }
  if (cause.find("expected value") != std::string::npos) {
    return "a value is missing after '='";
  }
  if (cause.find("cannot redefine") != std::string::npos) {
    const toml::source_position at = error.source().begin;
    return "'" + source.key_at(at.line, at.column) + "' is defined twice";
  }
  return cause.starts_with("Error while") ? "e" + cause.substr(1) : cause;
}

// The tree of `text`, or else nothing and the fault.
std::variant<Field, SyntaxFault> parsed(const std::u32string& text, const std::string& file) {
  try {
    const StrictToml source(text, file);
    try {
      return to_field(toml::parse(source.text()), "", source);
    } catch (const toml::parse_error& error) {
      const toml::source_position at = error.source().begin;
      return SyntaxFault(source.place(at.line, at.column), cause_of(error, source));
    }
  } catch (const SyntaxFault& fault) {
    return fault;
  }
}

// Gives the key of a faulty line an unreadable value, or drops the line if it is one whole item of
// a list. False where that is not safe: a fault in a header, or in a value of several lines, leaves
// the meaning of the lines below unknown.
bool mend(std::u32string& text, const SyntaxFault& fault, bool mended_before) {
  std::size_t start = 0;
  for (int line = 1; line < fault.line; ++line) {
    start = text.find('\n', start) + 1;
  }
  const std::u32string line = text.substr(start, text.find('\n', start) - start);
  const std::size_t first = line.find_first_not_of(U" \t");
  const std::u32string key = line.substr(0, line.find_first_of(U"= \t:", first));
  const auto count = [&](char32_t c) { return std::ranges::count(line, c); };
  if (first == std::u32string::npos || line[first] == '[' || count('[') > count(']') ||
      count('{') > count('}') || line.find(U"\"\"\"") != std::u32string::npos ||
      line.find(U"'''") != std::u32string::npos) {
    return false;
  }
  const bool is_item = line[first] == '{' && static_cast<std::size_t>(fault.column) > first + 1;
  if (!is_item && !std::holds_alternative<Field>(parsed(text.substr(0, start), ""))) {
    return false;
  }
  // A key that is itself at fault, as one defined twice is, goes with its line.
  text.replace(start, line.size(),
               mended_before || is_item ? U"" : key + U"=\"" + unreadable_mark + U"\"");
  return true;
}

}  // namespace

Field parse_document(std::string_view bytes, const std::string& file, Faults& faults) {
  if (bytes.size() > largest_file) {
    throw InputError({file}, fmt::format("a file may hold at most {} MiB", largest_file >> 20U));
  }
  std::u32string text = decode_text(bytes, file);
  for (std::set<int> mended;;) {
    std::variant<Field, SyntaxFault> result = parsed(text, file);
    if (Field* document = std::get_if<Field>(&result)) {
      return std::move(*document);
    }
    const SyntaxFault& fault = std::get<SyntaxFault>(result);
    const bool is_new = mended.insert(fault.line).second;
    if (is_new) {
      faults.add(fault);
    }
    if (!mend(text, fault, !is_new)) {
      faults.raise();
    }
  }
}

Field parse_document(std::string_view bytes, const std::string& file) {
  Faults faults(file);
  Field document = parse_document(bytes, file, faults);
  faults.raise();
  return document;
}

Field read_document(const std::filesystem::path& file, Faults& faults) {
  return parse_document(read_file(file, largest_file + 1), file.string(), faults);
}

}  // namespace reprove
