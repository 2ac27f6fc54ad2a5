// Text as editors save it, and names as people spell them.
#pragma once

#include <string>
#include <string_view>

#include "support/characters.hpp"

namespace reprove {

// The characters of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, without a byte-order mark and
// with every line end as '\n'. Throws an InputError that names `file` if it is not text.
std::u32string decode_text(std::string_view bytes, const std::string& file);

// The plain spelling of a name: β and beta give "beta"; σ₁, σ_1 and sigma1 give "sigma1".
std::string canonical_name(std::string_view name);

}  // namespace reprove
