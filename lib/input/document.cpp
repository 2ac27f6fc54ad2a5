#include "input/document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "support/names.hpp"

namespace reprove {
namespace {

void require(const Entry& entry, Entry::Type type) {
  constexpr std::array<std::string_view, 4> names{"text or a number", "true or false", "a list",
                                                  "a table"};
  if (entry.type == type) {
    return;
  }
  const std::string found = entry.type == Entry::Type::text
                                ? "'" + entry.content + "'"
                                : std::string(names.at(static_cast<std::size_t>(entry.type)));
  const bool lacks_brackets = type == Entry::Type::list && entry.type == Entry::Type::table;
  throw InputError(entry.place, fmt::format("'{}' must be {}, not {}{}", entry.key,
                                            names.at(static_cast<std::size_t>(type)), found,
                                            lacks_brackets ? "; write [[" + entry.key + "]]" : ""));
}

}  // namespace

const std::string& Entry::text() const {
  require(*this, Type::text);
  return content;
}

bool Entry::boolean() const {
  if (type != Type::text) {
    require(*this, Type::boolean);
  }
  if (content == "true" || content == "True" || content == "TRUE") {
    return true;
  }
  if (content != "false" && content != "False" && content != "FALSE") {
    require(*this, Type::boolean);
  }
  return false;
}

PrintedNumber Entry::number() const {
  const std::string& written = text();
  try {
    return parse_number(written);
  } catch (const InputError& error) {
    throw InputError(place, fmt::format("{}: {}", key, error.what()));
  }
}

long Entry::integer(long least, long most) const {
  const Rational value = number().value;
  if (!is_integer(value) || value < least || value > most) {
    throw InputError(place, fmt::format("'{}' must be a whole number from {} to {}, not {}", key,
                                        least, most, content));
  }
  return static_cast<long>(to_double(value));
}

std::size_t Entry::choice(const Keys& choices) const {
  const auto found = std::ranges::find(choices, text());
  if (found == choices.end()) {
    throw InputError(place, key + ": " + unknown_name("value", content, choices));
  }
  return static_cast<std::size_t>(found - choices.begin());
}

const std::vector<Entry>& Entry::list() const {
  require(*this, Type::list);
  return children;
}

const std::vector<Entry>& Entry::table() const {
  require(*this, Type::table);
  return children;
}

const Entry* Entry::find(std::string_view name) const {
  const auto found = std::ranges::find(table(), name, &Entry::key);
  return found == children.end() ? nullptr : &*found;
}

const Entry& Entry::at(std::string_view name) const {
  const Entry* entry = find(name);
  if (entry == nullptr) {
    throw InputError(place, fmt::format("the key '{}' is missing{}", name,
                                        key.empty() ? "" : " from this entry of '" + key + "'"));
  }
  return *entry;
}

std::string Entry::text_at(std::string_view name) const {
  const Entry* entry = find(name);
  return entry != nullptr ? entry->text() : "";
}

std::span<const Entry> Entry::list_at(std::string_view name) const {
  const Entry* entry = find(name);
  return entry != nullptr ? entry->list() : std::span<const Entry>();
}

std::span<const Entry> Entry::table_at(std::string_view name) const {
  const Entry* entry = find(name);
  return entry != nullptr ? entry->table() : std::span<const Entry>();
}

void Entry::allow_only(const Keys& known) const {
  for (const Entry& entry : table()) {
    if (std::ranges::find(known, entry.key) == known.end()) {
      throw InputError(entry.key_place, unknown_name("key", entry.key, known));
    }
  }
}

}  // namespace reprove
