// Which digits of a printed number are wrong.
#pragma once

#include <string>
#include <string_view>

namespace reprove {

// A number's text in three parts: "1", "8161", "" for 18161 against 12288.
struct MarkedDigits {
  std::string same;
  std::string differing;
  std::string rest;  // an exponent or a percent sign
};

// Marks the digits of `number` from the first decimal place in which `other` differs, however each
// is spelled. A wrong sign marks them all. Nothing is marked unless both are decimals.
MarkedDigits mark_digits(std::string_view number, std::string_view other);

}  // namespace reprove
