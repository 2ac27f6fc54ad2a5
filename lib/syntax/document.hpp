// A TOML file as a tree that knows where each part was written. Every accessor throws an
// InputError with the place when the file holds something else than was asked for.
#pragma once

#include <cstddef>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "numeric/printed_number.hpp"
#include "syntax/faults.hpp"

namespace reprove {

using Keys = std::vector<std::string>;

struct Field {
  // Numbers are text, with or without quotes, so that they keep their digits. An
  // unreadable value is one whose fault is known: every accessor throws a FollowOnFault.
  enum class Type { text, boolean, list, table, unreadable };

  Type type = Type::table;
  std::string key;  // a list's items have the key of the list
  Place key_place;
  Place place;  // of the value; for text, of its first character
  std::string content;
  std::vector<Field> children;  // in the order of the file

  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] bool boolean() const;
  [[nodiscard]] PrintedNumber number() const;
  [[nodiscard]] long integer(long least, long most) const;
  // The position of the text among `choices`.
  [[nodiscard]] std::size_t choice(const Keys& choices) const;
  [[nodiscard]] const std::vector<Field>& list() const;
  [[nodiscard]] const std::vector<Field>& table() const;

  // Of a table.
  [[nodiscard]] const Field* find(std::string_view name) const;
  [[nodiscard]] const Field& at(std::string_view name) const;
  // Each is empty if there is no such key.
  [[nodiscard]] std::string text_at(std::string_view name) const;
  [[nodiscard]] std::span<const Field> list_at(std::string_view name) const;
  [[nodiscard]] std::span<const Field> table_at(std::string_view name) const;
  // Refuses any other key, and names the nearest.
  void allow_only(const Keys& known) const;
  // The same for every such key. False if there is one.
  bool allow_only(const Keys& known, Faults& faults) const;
  // Lists each key that is plainly a misspelt known one, and renames it so that reading can go on.
  void mend_keys(const Keys& known, Faults& faults);
};

// The top-level table of a file in any encoding that decode_text() reads.
Field parse_document(std::string_view bytes, const std::string& file);
// These read on past a line `key = value` that is at fault.
Field read_document(const std::filesystem::path& file, Faults& faults);
Field parse_document(std::string_view bytes, const std::string& file, Faults& faults);

}  // namespace reprove
