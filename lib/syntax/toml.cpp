// The one file that pays for compiling toml++.
#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <utility>

#include "support/files.hpp"
#include "syntax/document.hpp"
#include "syntax/strict_toml.hpp"
#include "syntax/text.hpp"

namespace reprove {
namespace {

constexpr std::size_t largest_file = 8 << 20;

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
    entry.type = Field::Type::text;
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
  if (cause.find("expected value") != std::string::npos) {
    return "a value is missing after '='";
  }
  if (cause.find("cannot redefine") != std::string::npos) {
    const toml::source_position at = error.source().begin;
    return "'" + source.key_at(at.line, at.column) + "' is defined twice";
  }
  return cause.starts_with("Error while") ? "e" + cause.substr(1) : cause;
}

}  // namespace

Field parse_document(std::string_view bytes, const std::string& file) {
  if (bytes.size() > largest_file) {
    throw InputError({file}, fmt::format("a file may hold at most {} MiB", largest_file >> 20U));
  }
  const StrictToml source(decode_text(bytes, file), file);
  try {
    return to_field(toml::parse(source.text()), "", source);
  } catch (const toml::parse_error& error) {
    const toml::source_position at = error.source().begin;
    throw InputError(source.place(at.line, at.column), cause_of(error, source));
  }
}

Field read_document(const std::filesystem::path& file) {
  return parse_document(read_file(file, largest_file + 1), file.string());
}

}  // namespace reprove
