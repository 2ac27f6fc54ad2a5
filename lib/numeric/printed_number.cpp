#include "numeric/printed_number.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "support/errors.hpp"

namespace reprove {
namespace {

constexpr std::size_t most_digits = 10'000;
constexpr long largest_exponent = 10'000;

using Spelling = std::pair<std::string_view, std::string_view>;

// clang-format off
constexpr Spelling spellings[] = {
    {"−", "-"}, {"–", "-"}, {"—", "-"}, {"‐", "-"}, {"‑", "-"}, {"‒", "-"}, {"－", "-"},
    {"**", "^"}, {"×", "*"}, {"·", "*"}, {"⋅", "*"}, {"∙", "*"}, {"∗", "*"}, {"x", "*"},
    {"\\times", "*"}, {"\\cdot", "*"}, {"\times", "*"},  // the last has lost its \t to an escape
    {"\t", " "}, {"\u00A0", " "}, {"\u2002", " "}, {"\u2003", " "}, {"\u2007", " "},
    {"\u2008", " "}, {"\u2009", " "}, {"\u200A", " "}, {"\u202F", " "}, {"\\,", " "},
    {"'", " "}, {"’", " "}, {"\u200B", ""}, {"$", ""}, {"{,}", ","}, {"\\%", "%"},
    {"⁄", "/"}, {"∕", "/"}, {"½", "1/2"}, {"¼", "1/4"}, {"¾", "3/4"}};
constexpr Spelling superscripts[] = {
    {"⁰", "0"}, {"¹", "1"}, {"²", "2"}, {"³", "3"}, {"⁴", "4"}, {"⁵", "5"}, {"⁶", "6"},
    {"⁷", "7"}, {"⁸", "8"}, {"⁹", "9"}, {"⁻", "-"}, {"⁺", "+"}};
// clang-format on

bool is_digit(char c) { return c >= '0' && c <= '9'; }

template <std::size_t size>
const Spelling* spelling_at(std::string_view text, const Spelling (&table)[size]) {
  for (const Spelling& spelling : table) {
    if (text.starts_with(spelling.first)) {
      return &spelling;
    }
  }
  return nullptr;
}

// The same number with one spelling for each sign.
std::string to_ascii(std::string_view text) {
  std::string ascii;
  bool raised = false;
  while (!text.empty()) {
    const Spelling* superscript = is_digit(text[0]) ? nullptr : spelling_at(text, superscripts);
    const Spelling* spelling = is_digit(text[0]) ? nullptr : spelling_at(text, spellings);
    if (superscript != nullptr) {
      ascii += raised ? "" : "^";
      spelling = superscript;
    } else if (spelling != nullptr && spelling->second.size() == 3 &&
               ascii.find_first_of("0123456789") != std::string::npos) {
      spelling = nullptr;  // 1½ is not 11/2
    }
    raised = superscript != nullptr;
    ascii += spelling != nullptr ? spelling->second : text.substr(0, 1);
    text.remove_prefix(spelling != nullptr ? spelling->first.size() : 1);
  }
  return ascii;
}

std::vector<std::string_view> groups_of(std::string_view text) {
  std::vector<std::string_view> groups;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find_first_of(" ,.");
    groups.push_back(text.substr(0, end));
  }
  return groups;
}

std::string digits_of(std::string_view text) {
  std::string digits(text);
  std::erase_if(digits, [](char c) { return !is_digit(c); });
  return digits;
}

class NumberReader {
 public:
  explicit NumberReader(std::string_view text) : text_(text) {
    if (text.size() > 4 * most_digits) {
      refuse_length();
    }
    ascii_ = to_ascii(text);
    rest_ = ascii_;
  }

  PrintedNumber read() {
    PrintedNumber number = decimal();
    if (take("/")) {
      const Rational denominator = decimal().value;
      if (denominator == 0) {
        refuse("its denominator is zero");
      }
      number = {.value = number.value / denominator};
    }
    skip_spaces();
    if (!rest_.empty()) {
      refuse("write it as in 0.25, 2.96e-7, 36.47% or 1/3");
    }
    number.text = text_;
    return number;
  }

 private:
  [[noreturn]] void refuse(std::string_view cause) const {
    const bool is_long = text_.size() > 60;
    throw InputError(fmt::format("{} is not a number: {}",
                                 is_long ? "this" : fmt::format("'{}'", text_), cause));
  }
  [[noreturn]] static void refuse_length() {
    throw InputError(fmt::format("a number may have at most {} digits", most_digits));
  }

  void skip_spaces() {
    while (rest_.starts_with(' ')) {
      rest_.remove_prefix(1);
    }
  }
  bool take(std::string_view token) {
    skip_spaces();
    const bool found = rest_.starts_with(token);
    rest_.remove_prefix(found ? token.size() : 0);
    return found;
  }
  int sign() {
    if (take("-")) {
      return -1;
    }
    take("+");
    return 1;
  }

  PrintedNumber decimal() {
    const int direction = sign();
    std::string digits = "1";
    long place = 0;
    if (take("10^")) {
      place = exponent();
    } else {
      const auto [whole, fraction] = mantissa();
      digits = whole + fraction;
      place = scale() - static_cast<long>(fraction.size());
    }
    if (take("%")) {
      place -= 2;
    }
    if (digits.size() > most_digits) {
      refuse_length();
    }
    const std::size_t leading_zeros = std::min(digits.find_first_not_of('0'), digits.size());
    return {.value = Rational::from_decimal(digits, place) * direction,
            .place = place,
            .significant_digits = static_cast<int>(digits.size() - leading_zeros)};
  }

  // The digits before and after the decimal mark.
  std::pair<std::string, std::string> mantissa() {
    skip_spaces();
    std::string written(rest_.substr(0, rest_.find_first_not_of("0123456789.,_ ")));
    rest_.remove_prefix(written.size());
    written.erase(written.find_last_not_of(' ') + 1);
    if (std::ranges::none_of(written, is_digit) || written.starts_with('_')) {
      refuse(text_.empty() ? "it is empty" : "write it as in 0.25, 2.96e-7, 36.47% or 1/3");
    }
    std::erase(written, '_');

    // The last point or comma is the decimal mark, unless it is one of several alike.
    std::size_t mark = written.find_last_of(".,");
    if (mark != std::string::npos && written.find(written[mark]) != mark) {
      mark = std::string::npos;
    }
    const std::string whole = written.substr(0, mark);
    const std::string fraction = mark == std::string::npos ? "" : written.substr(mark + 1);
    check_grouping(whole, fraction);
    if (mark != std::string::npos && written[mark] == ',' && fraction.size() == 3 &&
        !whole.empty() && whole.size() <= 3 && whole[0] != '0') {
      throw InputError(
          fmt::format("'{0},{1}' is ambiguous: write {0}{1} if the comma groups "
                      "digits, or {0}.{1} if it is a decimal comma",
                      whole, fraction));
    }
    return {digits_of(whole), digits_of(fraction)};
  }

  void check_grouping(std::string_view whole, std::string_view fraction) const {
    const auto before = groups_of(whole);
    const auto after = groups_of(fraction);
    const auto is_three = [](std::string_view group) { return group.size() == 3; };
    const bool whole_fits =
        before.size() == 1 ||
        (!before[0].empty() && before[0].size() <= 3 && before[0][0] != '0' &&
         (whole.find('.') == std::string::npos || whole.find(',') == std::string::npos) &&
         std::all_of(before.begin() + 1, before.end(), is_three));
    if (!whole_fits || !std::all_of(after.begin(), after.end() - 1, is_three)) {
      refuse("its digits are not grouped in threes about one decimal mark");
    }
  }

  // The power of ten after a mantissa.
  long scale() {
    if (take("e") || take("E")) {
      return exponent();
    }
    if (!take("*")) {
      return 0;
    }
    // Text copied from a PDF loses the raised position; a sign still marks the exponent.
    if (!take("10") || !(take("^") || rest_.starts_with('-') || rest_.starts_with('+'))) {
      refuse("write a power of ten as in 2.96 × 10^7 or 2.96e7");
    }
    return exponent();
  }

  long exponent() {
    const std::string_view close = take("(") ? ")" : take("{") ? "}" : "";
    const int direction = sign();
    skip_spaces();
    if (rest_.empty() || !is_digit(rest_[0])) {
      refuse("its exponent has no digits");
    }
    long size = 0;
    for (; !rest_.empty() && is_digit(rest_[0]); rest_.remove_prefix(1)) {
      size = 10 * size + (rest_[0] - '0');
      if (size > largest_exponent) {
        throw InputError(fmt::format("an exponent may be at most {} in size", largest_exponent));
      }
    }
    if (!take(close)) {
      refuse(fmt::format("its exponent lacks '{}'", close));
    }
    return direction * size;
  }

  std::string_view text_;
  std::string ascii_;
  std::string_view rest_;
};

}  // namespace

PrintedNumber parse_number(std::string_view text) { return NumberReader(text).read(); }

}  // namespace reprove
