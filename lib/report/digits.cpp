#include "report/digits.hpp"

#include <algorithm>

#include "report/wording.hpp"

namespace reprove {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

// One past the last digit before any exponent.
std::size_t mantissa_end(std::string_view number) {
  std::size_t end = number.find_first_of("eExX*\\%");
  for (const std::string_view times : {"×", "·", "⋅"}) {
    end = std::min(end, number.find(times));
  }
  return number.substr(0, end).find_last_of(decimal_digits) + 1;
}

}  // namespace

MarkedDigits mark_digits(std::string_view number, std::string_view other) {
  const auto own = as_number(number);
  const auto theirs = as_number(other);
  if (!own || !theirs || !own->place || own->value == theirs->value) {
    return {std::string(number), "", ""};
  }
  const std::size_t end = mantissa_end(number);
  std::size_t first = 0;
  if (own->value * theirs->value >= 0) {
    // From the last digit leftwards, for as long as the numbers cut off there still differ.
    first = end;
    long place = *own->place;
    for (std::size_t i = end; i-- > 0;) {
      if (decimal_digits.find(number[i]) == std::string_view::npos) {
        continue;
      }
      if (round_to_place(abs(own->value), place, Rounding::down) ==
          round_to_place(abs(theirs->value), place, Rounding::down)) {
        break;
      }
      first = i;
      ++place;
    }
  }
  return {std::string(number.substr(0, first)), std::string(number.substr(first, end - first)),
          std::string(number.substr(end))};
}

}  // namespace reprove
