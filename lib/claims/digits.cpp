#include "claims/digits.hpp"

#include <algorithm>

namespace reprove {
namespace {

Rational unit(const PrintedNumber& printed) {
  return printed.place ? power_of_ten(*printed.place) : 0;
}

Fit fit(const PrintedNumber& printed, const Rational& value) {
  if (abs(value - printed.value) <= unit(printed) / 2) {
    return Fit::rounds;
  }
  const Rational cut_off = abs(value) - abs(printed.value);
  const bool same_sign = value * printed.value >= 0;
  return same_sign && cut_off > 0 && cut_off < unit(printed) ? Fit::truncates : Fit::differs;
}

// The fit of every value within the bounds, if they all have the same.
Fit common_fit(const PrintedNumber& printed, const Bounds& bounds) {
  if (excludes(bounds, printed)) {
    return Fit::differs;
  }
  const Fit at_lower = fit(printed, bounds.lower);
  const bool is_common =
      at_lower == fit(printed, bounds.upper) &&
      (at_lower == Fit::rounds || (at_lower == Fit::truncates && bounds.lower * bounds.upper > 0));
  return is_common ? at_lower : Fit::undecided;
}

}  // namespace

// No bounds can show that a value lies exactly half-way between two printed numbers, or is exactly
// a fraction. It is taken to do so where it is known to six digits more than are printed.
Rational resolution_for(const PrintedNumber& printed) {
  constexpr long further_digits = 6;
  return power_of_ten(printed.place.value_or(decimal_exponent(printed.value)) - further_digits);
}

DigitMatch match_digits(const PrintedNumber& printed, const Measurement& value) {
  if (const Fit proved = value.enclosure ? common_fit(printed, *value.enclosure) : Fit::undecided;
      proved != Fit::undecided) {
    return {proved, true};
  }
  const auto& [lower, upper] = value.bounds;
  if (const Fit likely = common_fit(printed, value.bounds); likely != Fit::undecided) {
    return {likely};
  }
  if (upper - lower <= resolution_for(printed) &&
      fit(printed, std::clamp(printed.value, lower, upper)) == Fit::rounds) {
    return {Fit::rounds};
  }
  // Some of the values round to the digits, and the others are cut off to them.
  const bool all_fit = fit(printed, lower) != Fit::differs && fit(printed, upper) != Fit::differs;
  return {all_fit ? fit(printed, value.value) : Fit::undecided};
}

// The values that give the digits form one interval about the printed value.
bool excludes(const Bounds& bounds, const PrintedNumber& printed) {
  return fit(printed, std::clamp(printed.value, bounds.lower, bounds.upper)) == Fit::differs;
}

std::string at_printed_place(const Rational& value, const PrintedNumber& printed) {
  constexpr int digits_for_a_fraction = 6;
  const Rational rounded = printed.place ? round_to_place(value, *printed.place) : 0;
  if (rounded == 0) {
    return to_decimal(value, printed.place ? 2 : digits_for_a_fraction);
  }
  const bool in_percent = printed.text.ends_with('%');
  const long place = printed.place.value_or(0) + (in_percent ? 2 : 0);
  const Rational shown = in_percent ? rounded * 100 : rounded;
  constexpr long most_digits = 100;
  std::string text = to_decimal(
      shown, static_cast<int>(std::min(decimal_exponent(shown) - place + 1, most_digits)));
  if (place < 0 && text.find('e') == std::string::npos) {  // put the trailing zeros back
    const std::size_t point = std::min(text.find('.'), text.size());
    text.resize(point + 1 + static_cast<std::size_t>(-place), '0');
    text[point] = '.';
  }
  return in_percent ? text + "%" : text;
}

}  // namespace reprove
