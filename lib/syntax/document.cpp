#include "syntax/document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "support/names.hpp"

namespace reprove {
namespace {

void require(const Field& entry, Field::Type type) {
  constexpr std::array<std::string_view, 4> names{"text or a number", "true or false", "a list",
                                                  "a table"};
  if (entry.type == type) {
    return;
  }
  if (entry.type == Field::Type::unreadable) {
    throw FollowOnFault();
  }
  const std::string found = entry.type == Field::Type::text
                                ? "'" + entry.content + "'"
                                : std::string(names.at(static_cast<std::size_t>(entry.type)));
  const bool lacks_brackets = type == Field::Type::list && entry.type == Field::Type::table;
  throw InputError(entry.place, fmt::format("'{}' must be {}, not {}{}", entry.key,
                                            names.at(static_cast<std::size_t>(type)), found,
                                            lacks_brackets ? "; write [[" + entry.key + "]]" : ""));
}

void require_known(const Field& entry, const Keys& known) {
  if (std::ranges::find(known, entry.key) == known.end()) {
    throw InputError(entry.key_place, unknown_name("key", entry.key, known));
  }
}

}  // namespace

const std::string& Field::text() const {
  require(*this, Type::text);
  return content;
}

bool Field::boolean() const {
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

PrintedNumber Field::number() const {
  const std::string& written = text();
  try {
    return parse_number(written);
  } catch (const InputError& error) {
    throw InputError(place, fmt::format("{}: {}", key, error.what()));
  }
}

long Field::integer(long least, long most) const {
  const Rational value = number().value;
  if (!is_integer(value) || value < least || value > most) {
    throw InputError(place, fmt::format("'{}' must be a whole number from {} to {}, not {}", key,
                                        least, most, content));
  }
  return static_cast<long>(to_double(value));
}

std::size_t Field::choice(const Keys& choices) const {
  const auto found = std::ranges::find(choices, text());
  if (found == choices.end()) {
    throw InputError(place, key + ": " + unknown_name("value", content, choices));
  }
  return static_cast<std::size_t>(found - choices.begin());
}

const std::vector<Field>& Field::list() const {
  require(*this, Type::list);
  return children;
}

const std::vector<Field>& Field::table() const {
  require(*this, Type::table);
  return children;
}

const Field* Field::find(std::string_view name) const {
  const auto found = std::ranges::find(table(), name, &Field::key);
  return found == children.end() ? nullptr : &*found;
}

const Field& Field::at(std::string_view name) const {
  const Field* entry = find(name);
  if (entry == nullptr) {
    throw InputError(place, fmt::format("the key '{}' is missing{}", name,
                                        key.empty() ? "" : " from this entry of '" + key + "'"));
  }
  return *entry;
}

std::string Field::text_at(std::string_view name) const {
  const Field* entry = find(name);
  return entry != nullptr ? entry->text() : "";
}

std::span<const Field> Field::list_at(std::string_view name) const {
  const Field* entry = find(name);
  return entry != nullptr ? entry->list() : std::span<const Field>();
}

std::span<const Field> Field::table_at(std::string_view name) const {
  const Field* entry = find(name);
  return entry != nullptr ? entry->table() : std::span<const Field>();
}

void Field::allow_only(const Keys& known) const {
  for (const Field& entry : table()) {
    require_known(entry, known);
  }
}

void Field::mend_keys(const Keys& known, Faults& faults) {
  constexpr std::size_t most_edits = 2;
  if (type != Type::table) {
    return;
  }
  for (Field& entry : children) {
    if (std::ranges::count(known, entry.key) == 0) {
      const std::string* meant = nearest_name(entry.key, known, most_edits);
      if (meant != nullptr && find(*meant) == nullptr) {
        faults.attempt([&] { require_known(entry, known); });
        entry.key = *meant;
      }
    }
  }
}

bool Field::allow_only(const Keys& known, Faults& faults) const {
  return std::ranges::count_if(table(), [&](const Field& entry) {
           return !faults.attempt([&] { require_known(entry, known); });
         }) == 0;
}

}  // namespace reprove
