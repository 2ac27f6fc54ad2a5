#include "claims/digits.hpp"

#include <algorithm>

namespace reprove {
namespace {

Rational unit(const PrintedNumber& printed) {
  return printed.place ? power_of_ten(*printed.place) : 0;
}

Fit fit(const PrintedNumber& printed, const Rational& value, const Rational& slack) {
  if (abs(value - printed.value) <= unit(printed) / 2 + slack) {
    return Fit::rounds;
  }
  const Rational cut_off = abs(value) - abs(printed.value);
  const bool same_sign = value * printed.value >= 0;
  return same_sign && cut_off > 0 && cut_off < unit(printed) ? Fit::truncates : Fit::differs;
}

}  // namespace

DigitMatch match_digits(const PrintedNumber& printed, const Measurement& value) {
  if (value.enclosure) {
    const auto& [lower, upper] = *value.enclosure;
    if (excludes(*value.enclosure, printed)) {
      return {Fit::differs, true};
    }
    const Fit at_lower = fit(printed, lower, 0);
    if (at_lower != Fit::differs && at_lower == fit(printed, upper, 0) &&
        (at_lower == Fit::rounds || lower * upper > 0)) {
      return {at_lower, true};
    }
  }
  const Fit likely = fit(printed, value.value, value.uncertainty);
  // A fraction has no last digit; it is held to those that the least exact algorithm gives.
  const Rational resolution = printed.place ? unit(printed) : abs(printed.value) / 1000;
  return {likely != Fit::differs && value.uncertainty > resolution ? Fit::undecided : likely,
          false};
}

// The values that give the digits form one interval about the printed value.
bool excludes(const Bounds& bounds, const PrintedNumber& printed) {
  return fit(printed, std::clamp(printed.value, bounds.lower, bounds.upper), 0) == Fit::differs;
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
