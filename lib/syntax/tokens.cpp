#include "syntax/tokens.hpp"

#include <fmt/core.h>

#include <utility>

#include "numeric/printed_number.hpp"
#include "syntax/text.hpp"

namespace reprove {
namespace {

using View = std::u32string_view;

// clang-format off
constexpr std::pair<View, std::string_view> signs[] = {
    {U"**", "^"}, {U"<=", "<="}, {U">=", ">="}, {U"==", "=="}, {U"!=", "!="}, {U"&&", "and"},
    {U"||", "or"}, {U"+", "+"}, {U"*", "*"}, {U"/", "/"}, {U"^", "^"}, {U"(", "("}, {U")", ")"},
    {U"[", "["}, {U"]", "]"}, {U"{", "{"}, {U"}", "}"}, {U",", ","}, {U"<", "<"}, {U">", ">"},
    {U"=", "=="}, {U"'", "'"}, {U"′", "'"}, {U"’", "'"}, {U"ᵀ", "ᵀ"}, {U"×", "*"}, {U"·", "*"},
    {U"⋅", "*"}, {U"∙", "*"}, {U"∗", "*"}, {U"\\times", "*"}, {U"\\cdot", "*"}, {U"÷", "/"},
    {U"∕", "/"}, {U"⁄", "/"}, {U"≤", "<="}, {U"⩽", "<="}, {U"≥", ">="}, {U"⩾", ">="},
    {U"≠", "!="}, {U"√", "√"}};
// clang-format on
constexpr View minus_signs = U"-−–—‐‑‒－";
constexpr View superscripts = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
constexpr std::string_view lowered = "0123456789-+";

bool starts_name(char32_t c) {
  return is_letter(c) || c == '_' || c == 0xB5 ||
         (c >= 0xC0 && c <= 0x2AF && c != U'×' && c != U'÷') ||  // Latin
         (c >= 0x386 && c <= 0x52F && c != 0x387) ||             // Greek and Cyrillic
         (c >= 0x1E00 && c <= 0x1FFF) || (c >= 0x2102 && c <= 0x2138) || c == U'∆' ||
         (c >= 0x1D400 && c <= 0x1D7CB);  // mathematical alphabets
}

bool continues_name(char32_t c) {
  return starts_name(c) || is_digit(c) || (c >= 0x300 && c <= 0x36F) ||  // accents
         (c >= U'₀' && c <= U'ₜ') || is_one_of(c, U"ᵢᵣᵤᵥⱼ");
}

class Tokeniser {
 public:
  Tokeniser(std::string_view text, Place start)
      : text_(from_utf8(text)), place_(std::move(start)) {}

  std::vector<Token> run() {
    while (at_ < text_.size()) {
      const char32_t c = peek(0);
      if (is_blank(c) || c == '\n' || c == '\r') {
        advance(1);
      } else if (is_digit(c) || (c == '.' && is_digit(peek(1)))) {
        number();
      } else if (starts_name(c)) {
        name();
      } else if (is_one_of(c, superscripts)) {
        raised_exponent();
      } else if (is_one_of(c, U"½¼¾")) {
        emit(Token::Kind::number, c == U'½' ? "0.5" : c == U'¼' ? "0.25" : "0.75", 1);
      } else {
        sign();
      }
    }
    emit(Token::Kind::end, "", 0);
    return std::move(tokens_);
  }

 private:
  [[nodiscard]] char32_t peek(std::size_t ahead) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : 0;
  }
  [[nodiscard]] View rest() const { return View(text_).substr(at_); }
  [[nodiscard]] std::size_t past_digits(std::size_t ahead) const {
    while (is_digit(peek(ahead))) {
      ++ahead;
    }
    return ahead;
  }
  [[nodiscard]] std::size_t past_blanks(std::size_t ahead) const {
    while (is_blank(peek(ahead))) {
      ++ahead;
    }
    return ahead;
  }
  void advance(std::size_t count) {
    for (; count > 0; --count, ++at_) {
      place_.line += peek(0) == '\n' ? 1 : 0;
      place_.column = peek(0) == '\n' ? 1 : place_.column + 1;
    }
  }
  void emit(Token::Kind kind, std::string text, std::size_t length) {
    tokens_.push_back({kind, std::move(text), place_.line, place_.column});
    advance(length);
  }

  void number() {
    const bool comma_separates = !brackets_.empty() && brackets_.back();
    std::size_t end = past_digits(0);
    while (peek(end) == '.' || (is_digit(peek(end + 1)) &&
                                (peek(end) == '_' || (peek(end) == ',' && !comma_separates) ||
                                 (is_blank(peek(end)) && past_digits(end + 1) == end + 4)))) {
      end = past_digits(end + 1);
    }
    end = past_exponent(end);
    end = peek(past_blanks(end)) == '%' ? past_blanks(end) + 1 : end;
    std::string written = to_utf8(rest().substr(0, end));
    try {
      parse_number(written);
    } catch (const InputError& error) {
      throw InputError(place_, error.what());
    }
    emit(Token::Kind::number, std::move(written), end);
  }

  [[nodiscard]] std::size_t past_exponent(std::size_t end) const {
    if (is_one_of(peek(end), U"eE")) {
      const bool is_signed = peek(end + 1) == '+' || is_one_of(peek(end + 1), minus_signs);
      const std::size_t digits = end + (is_signed ? 2 : 1);
      return is_digit(peek(digits)) ? past_digits(digits) : end;
    }
    // "× 10−7" is a power of ten that has lost its raised position in a PDF.
    const std::size_t times = past_blanks(end);
    const std::size_t ten = past_blanks(times + 1);
    if (!is_one_of(peek(times), U"×·⋅") || peek(ten) != '1' || peek(ten + 1) != '0' ||
        !is_one_of(peek(ten + 2), minus_signs) || !is_digit(peek(ten + 3))) {
      return end;
    }
    if (peek(ten + 2) == '-') {
      throw InputError(place_, "this is ambiguous: write 10^-n for a power, or 10 - n to subtract");
    }
    return past_digits(ten + 3);
  }

  void name() {
    std::size_t end = 1;
    while (continues_name(peek(end)) || (peek(end) == '.' && starts_name(peek(end + 1)))) {
      ++end;
    }
    const std::string word = to_utf8(rest().substr(0, end));
    const bool is_logical = word == "and" || word == "or" || word == "not";
    emit(is_logical ? Token::Kind::sign : Token::Kind::name, word, end);
  }

  void raised_exponent() {
    emit(Token::Kind::sign, "^", 0);
    if (is_one_of(peek(0), U"⁻⁺")) {
      emit(Token::Kind::sign, {lowered[superscripts.find(peek(0))]}, 1);
    }
    std::string digits;
    while (superscripts.find(peek(digits.size())) < 10) {
      digits += lowered[superscripts.find(peek(digits.size()))];
    }
    if (digits.empty() || digits.size() > 9) {
      throw InputError(place_, "a raised exponent has from one to nine digits");
    }
    emit(Token::Kind::number, digits, digits.size());
    if (peek(past_blanks(0)) == '^') {
      throw InputError(place_, "a power of a raised power has two readings; add brackets");
    }
  }

  // In "I* - g" the star marks an equilibrium, and I × (−g) is not what was meant.
  void refuse_starred_name() const {
    const std::size_t next = past_blanks(1);
    const bool is_infix =
        peek(next) == '+' || (is_one_of(peek(next), minus_signs) && is_blank(peek(next + 1)));
    if (is_one_of(peek(0), U"*∗") && is_infix && !tokens_.empty() &&
        tokens_.back().kind == Token::Kind::name && continues_name(text_[at_ - 1])) {
      throw InputError(place_, fmt::format("a star multiplies, so '{0}*' is not a name. For the "
                                           "value at an equilibrium E, write E.{0}",
                                           tokens_.back().text));
    }
  }

  void sign() {
    refuse_starred_name();
    if (is_one_of(peek(0), minus_signs)) {
      emit(Token::Kind::sign, "-", 1);
      return;
    }
    for (const auto& [written, ascii] : signs) {
      if (rest().starts_with(written)) {
        track_brackets(written[0]);
        emit(Token::Kind::sign, std::string(ascii), written.size());
        return;
      }
    }
    const std::string_view advice = peek(0) == '|'    ? "; write abs(x) for |x|"
                                    : peek(0) == '\\' ? "; write formulas without TeX: beta*x/2"
                                    : peek(0) == '!'  ? "; write 'not' to deny a statement"
                                                      : "";
    throw InputError(
        place_, fmt::format("'{}' (U+{:04X}) has no meaning in an expression{}",
                            to_utf8(rest().substr(0, 1)), static_cast<unsigned>(peek(0)), advice));
  }

  void track_brackets(char32_t c) {
    if (is_one_of(c, U"([{")) {
      const bool is_call = !tokens_.empty() && tokens_.back().kind == Token::Kind::name;
      brackets_.push_back(c == '[' || is_call || (!brackets_.empty() && brackets_.back()));
    } else if (is_one_of(c, U")]}") && !brackets_.empty()) {
      brackets_.pop_back();
    }
  }

  std::u32string text_;
  Place place_;
  std::size_t at_ = 0;
  std::vector<Token> tokens_;
  std::vector<bool> brackets_;  // for each that is open, whether it lies in a call or a list
};

}  // namespace

std::vector<Token> tokenise(std::string_view text, const Place& start) {
  return Tokeniser(text, start).run();
}

}  // namespace reprove
