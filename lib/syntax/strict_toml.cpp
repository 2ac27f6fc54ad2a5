#include "syntax/strict_toml.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "syntax/text.hpp"

namespace reprove {
namespace {

constexpr std::size_t deepest_tables = 16;

std::vector<std::size_t> line_starts(std::u32string_view text) {
  std::vector<std::size_t> starts{0};
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\n') {
      starts.push_back(i + 1);
    }
  }
  return starts;
}

}  // namespace

// Follows just enough of the grammar to know a key from a value; toml++ finds the faults.
class StrictToml::Rewriter {
 public:
  explicit Rewriter(StrictToml& toml) : toml_(toml), text_(toml.original_) {}

  void run() {
    while (at_ < text_.size()) {
      const char32_t c = text_[at_];
      if (c == '#' || (!in_value_ && rest().starts_with(U"```"))) {  // or a fence of Markdown
        at_ = std::min(text_.find('\n', at_), text_.size());
      } else if (is_blank(c)) {
        replace(' ');
      } else if (is_one_of(c, U"\"'“”„‘’")) {
        quoted();
      } else if (is_one_of(c, in_value_ ? U"\n=,[]{}" : U"\n=,[]{}.")) {
        punctuation(c);
      } else {
        bare(in_value_ ? end_of_value() : end_of_key());
      }
    }
  }

 private:
  void insert(char32_t c) {
    toml_.strict_ += c;
    toml_.origins_.push_back(at_);
  }
  void replace(char32_t c) {
    insert(c);
    ++at_;
  }
  void copy(std::size_t count = 1) {
    for (; count > 0 && at_ < text_.size(); --count) {
      replace(text_[at_]);
    }
  }
  [[nodiscard]] std::u32string_view rest() const { return text_.substr(at_); }

  void punctuation(char32_t c) {
    dots_ = c == '.' ? dots_ + 1 : 0;
    if (c == '=') {
      in_value_ = true;
    } else if (c == '\n') {
      in_value_ = in_value_ && !open_.empty();
    } else if (c == '{' || (c == '[' && in_value_)) {
      open_ += c;
      in_value_ = c == '[';
    } else if (c == ',' && !open_.empty()) {
      in_value_ = open_.back() == '[';
    } else if ((c == ']' || c == '}') && !open_.empty()) {
      open_.pop_back();
      in_value_ = true;
    }
    if (std::max(open_.size(), dots_) > deepest_tables) {
      throw SyntaxFault(toml_.place_of(at_),
                        fmt::format("tables and lists may nest at most {} deep", deepest_tables));
    }
    copy();
  }

  void quoted() {
    const bool is_basic = is_one_of(text_[at_], U"\"“”„");
    const char32_t quote = is_basic ? '"' : '\'';
    const std::u32string triple(3, quote);
    const bool is_long = rest().starts_with(triple);
    const std::u32string closers = text_[at_] == quote ? std::u32string(1, quote)
                                   : is_basic          ? U"\"“”"
                                                       : U"'‘’";
    const std::size_t start = at_;
    replace(quote);
    copy(is_long ? 2 : 0);
    while (at_ < text_.size() && (is_long || text_[at_] != '\n')) {
      if (is_long ? rest().starts_with(triple) : is_one_of(text_[at_], closers)) {
        replace(quote);
        while (is_long && rest().starts_with(quote)) {
          copy();
        }
        return;
      }
      if (is_basic && text_[at_] == '\\') {
        backslash();
      } else {
        copy();
      }
    }
    throw SyntaxFault(toml_.place_of(start), "this quote is never closed");
  }

  void backslash() {
    const std::u32string_view after = rest().substr(1);
    // Each of these would otherwise start with a control character, and \nu be read as u.
    const std::u32string_view word =
        after.substr(0, after.find_first_not_of(U"abcdefghijklmnopqrstuvwxyz"));
    const auto starts = [&](const char32_t* command) { return word.starts_with(command); };
    const bool is_tex =
        std::ranges::any_of(std::array{U"times", U"tau", U"beta", U"frac", U"rho", U"theta"},
                            starts) ||
        std::ranges::count(std::array{U"nu", U"ne", U"neq", U"tan", U"tanh", U"rm"}, word) > 0;
    if (is_tex || after.empty() || !is_one_of(after[0], U"btnfruU\"\\\n")) {
      insert('\\');
      copy();
    } else {
      copy(2);
    }
  }

  [[nodiscard]] std::size_t end_of_key() const {
    std::size_t end = at_;
    while (end < text_.size() && !is_blank(text_[end]) && !is_one_of(text_[end], U"\n#=,[]{}.")) {
      ++end;
    }
    return end;
  }

  // A bare value runs to the end of its line, or inside a list or table to the end of its entry.
  [[nodiscard]] std::size_t end_of_value() const {
    std::size_t end = at_;
    for (int depth = 0; end < text_.size() && !is_one_of(text_[end], U"\n#"); ++end) {
      const char32_t c = text_[end];
      const bool is_decimal_comma = c == ',' && open_.ends_with('{') && end + 1 < text_.size() &&
                                    is_one_of(text_[end + 1], U"0123456789");
      if (!open_.empty() && depth == 0 && is_one_of(c, U",]}") && !is_decimal_comma) {
        break;
      }
      depth += is_one_of(c, U"([{") ? 1 : is_one_of(c, U")]}") && depth > 0 ? -1 : 0;
    }
    while (is_blank(text_[end - 1])) {
      --end;
    }
    return end;
  }

  void bare(std::size_t end) {
    const std::u32string_view word = text_.substr(at_, end - at_);
    if (in_value_ && (word == U"true" || word == U"false")) {
      copy(word.size());
      return;
    }
    insert('"');
    while (at_ < end) {
      if (is_one_of(text_[at_], U"\"\\")) {
        insert('\\');
      }
      copy();
    }
    insert('"');
  }

  StrictToml& toml_;
  std::u32string_view text_;
  std::size_t at_ = 0;
  bool in_value_ = false;
  std::u32string open_;   // the brackets and braces of the value so far
  std::size_t dots_ = 0;  // in the key so far
};

StrictToml::StrictToml(std::u32string original, std::string file)
    : file_(std::move(file)),
      original_(std::move(original)),
      original_lines_(line_starts(original_)) {
  Rewriter(*this).run();
  strict_lines_ = line_starts(strict_);
}

std::string StrictToml::text() const { return to_utf8(strict_); }

Place StrictToml::place(std::size_t line, std::size_t column) const {
  return place_of(origin(line, column));
}

Place StrictToml::content_place(std::size_t line, std::size_t column) const {
  const std::size_t start = origin(line, column);
  const std::u32string_view value = std::u32string_view(original_).substr(start);
  if (value.starts_with(U"\"\"\"") || value.starts_with(U"'''")) {
    return place_of(start + (value.substr(3).starts_with('\n') ? 4 : 3));
  }
  return place(line, column + 1);
}

std::string StrictToml::key_at(std::size_t line, std::size_t column) const {
  const std::size_t at = origin(line, column);
  const std::size_t start = std::ranges::upper_bound(original_lines_, at)[-1];
  const std::size_t equals = original_.rfind('=', at);
  const bool is_header = equals == std::u32string::npos || equals < start;
  std::u32string key = original_.substr(
      start, (is_header ? original_.find_first_of(U"#\n", start) : equals) - start);
  key.erase(0, key.find_last_of(U"{,") + 1);
  std::erase_if(key, [](char32_t c) { return is_blank(c) || c == '"'; });
  return to_utf8(key);
}

std::size_t StrictToml::origin(std::size_t line, std::size_t column) const {
  if (line == 0 || line > strict_lines_.size()) {
    return line == 0 ? 0 : original_.size();
  }
  const std::size_t offset = strict_lines_[line - 1] + std::max<std::size_t>(column, 1) - 1;
  return offset < origins_.size() ? origins_[offset] : original_.size();
}

Place StrictToml::place_of(std::size_t offset) const {
  const auto next_line = std::ranges::upper_bound(original_lines_, offset);
  return {file_, static_cast<int>(next_line - original_lines_.begin()),
          static_cast<int>(offset - next_line[-1]) + 1};
}

}  // namespace reprove
