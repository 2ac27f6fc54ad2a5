// Numbers as people print, paste and type them. Every decimal is parsed here.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "numeric/rational.hpp"

namespace reprove {

struct PrintedNumber {
  std::string text;  // as given
  Rational value;    // exactly
  // The last printed digit counts multiples of 10^place. A fraction has none: it is exact.
  std::optional<long> place;
  int significant_digits = 0;
};

// Throws an InputError, without a place, that says why `text` is no number or is ambiguous.
PrintedNumber parse_number(std::string_view text);

}  // namespace reprove
