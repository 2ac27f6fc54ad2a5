// Text from ledgers and paper files, made safe for each place in which it is shown.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace reprove {

// Valid UTF-8 on one line: line breaks and tabs become spaces, and other control characters and
// broken bytes become U+FFFD.
std::string printable(std::string_view text);
// The terminal columns that printable text takes.
std::size_t display_width(std::string_view text);
// Printable lines of at most `width` columns, broken at spaces where there are any.
std::vector<std::string> wrap(std::string_view text, std::size_t width);

// For the content of an element or a quoted attribute, in XML and HTML alike.
std::string escape_xml(std::string_view text);
// For running text and table cells.
std::string escape_markdown(std::string_view text);
// One word of a shell command.
std::string shell_word(std::string_view text);

std::string join(const std::vector<std::string>& parts, std::string_view separator);
// The same, without the empty parts.
std::string join_present(std::vector<std::string> parts, std::string_view separator);
// "1 erratum", "2 errata".
std::string counted(std::size_t count, std::string_view one, std::string_view many);

}  // namespace reprove
