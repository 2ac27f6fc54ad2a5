// Whether a value gives the digits that a paper prints.
#pragma once

#include <string>

#include "claims/calculator.hpp"
#include "numeric/printed_number.hpp"

namespace reprove {

// A fit is undecided where the value is too uncertain to tell the last printed digit.
enum class Fit { rounds, truncates, differs, undecided };

struct DigitMatch {
  Fit fit = Fit::differs;
  bool is_proved = false;  // it is so for the whole enclosure
};

// Bounds on a value that are this close settle its fit.
Rational resolution_for(const PrintedNumber& printed);
// A tie rounds either way.
DigitMatch match_digits(const PrintedNumber& printed, const Measurement& value);
// No value within the bounds either rounds or truncates to the printed digits.
bool excludes(const Bounds& bounds, const PrintedNumber& printed);
// The value as the paper should have printed it: to the same last place.
std::string at_printed_place(const Rational& value, const PrintedNumber& printed);

}  // namespace reprove
