#include "syntax/text.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <memory>

#include "support/errors.hpp"

namespace reprove {
namespace {

using namespace std::string_view_literals;

constexpr const char* native_utf32 =
    std::endian::native == std::endian::little ? "UTF-32LE" : "UTF-32BE";

// From α to ω in the order of Unicode, which has two sigmas. The capitals are in the same order.
constexpr std::array<std::string_view, 25> greek_letters{
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};

// Moves the characters of `bytes` to `text`, up to the first that is not valid in `encoding`.
void convert(std::string_view& bytes, const char* encoding, std::u32string& text) {
  iconv_t opened = iconv_open(native_utf32, encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError(fmt::format("this system cannot read {}; save the file as UTF-8", encoding));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::array<char32_t, 256> buffer{};
  for (std::size_t before = 0; !bytes.empty() && bytes.size() != before;) {
    before = bytes.size();
    char* in = const_cast<char*>(bytes.data());
    char* out = reinterpret_cast<char*>(buffer.data());
    std::size_t in_left = bytes.size();
    std::size_t out_left = sizeof buffer;
    iconv(converter.get(), &in, &in_left, &out, &out_left);
    bytes.remove_prefix(bytes.size() - in_left);
    text.append(buffer.data(), buffer.size() - out_left / sizeof(char32_t));
  }
}

// The encoding that a byte-order mark declares or that the zero bytes of ASCII betray, if any.
const char* evident_encoding(std::string_view bytes) {
  const auto zero_at = [&](std::size_t i) { return i < bytes.size() && bytes[i] == '\0'; };
  if (bytes.starts_with("\xEF\xBB\xBF")) {
    return "UTF-8";
  }
  if (zero_at(0) && zero_at(1)) {
    return "UTF-32BE";
  }
  if (zero_at(2) && zero_at(3)) {
    return "UTF-32LE";
  }
  if (bytes.starts_with("\xFF\xFE") || zero_at(1)) {
    return "UTF-16LE";
  }
  return bytes.starts_with("\xFE\xFF") || zero_at(0) ? "UTF-16BE" : nullptr;
}

// Bytes that are not UTF-8 are Windows-1252 unless they hold a UTF-8 character too, which is a sign
// of damage, or a word with no ASCII letter, as Cyrillic and East Asian code pages give.
bool looks_western(std::string_view bytes) {
  constexpr std::size_t longest_run = 3;
  std::string run;  // its different bytes
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const auto byte = static_cast<unsigned char>(bytes[i]);
    const bool is_punctuation = byte == 0x85 || (byte >= 0x91 && byte <= 0x97) || byte == 0xA0;
    if (byte < 0x80 || is_punctuation) {
      run.clear();
    } else if (run.find(bytes[i]) == std::string::npos) {
      run += bytes[i];
    }
    const auto continues = [&](std::size_t ahead) {
      return i + ahead < bytes.size() && (static_cast<unsigned char>(bytes[i + ahead]) >> 6U) == 2;
    };
    // The first bytes of Latin, Greek and Cyrillic letters, and of signs such as − and ₁.
    const bool starts_utf8 =
        continues(1) && (byte == 0xC2 || byte == 0xC3 || (byte >= 0xCE && byte <= 0xD1) ||
                         (byte == 0xE2 && continues(2)));
    if (run.size() > longest_run || starts_utf8) {
      return false;
    }
  }
  return true;
}

std::u32string with_plain_line_ends(std::u32string_view text) {
  if (text.ends_with(U'\x1A')) {  // the end-of-file mark of DOS
    text.remove_suffix(1);
  }
  std::u32string plain;
  plain.reserve(text.size());
  char32_t previous = 0;
  for (const char32_t c : text) {
    if (c != U'\uFEFF' && !(c == '\n' && previous == '\r')) {
      plain += c == '\r' ? U'\n' : c;
    }
    previous = c;
  }
  return plain;
}

Place end_of(std::u32string_view text, const std::string& file) {
  return {file, static_cast<int>(std::ranges::count(text, U'\n')) + 1,
          static_cast<int>(text.size() - (text.rfind(U'\n') + 1)) + 1};
}

// The small Greek letter of which `c` is another shape, or else `c`.
char32_t usual_shape(char32_t c) {
  constexpr auto shapes = U"\u00B5ϵϑϕϱϖϰς\u2206\u2126"sv;
  constexpr auto usual = U"\u03BCεθφρπκσ\u0394\u03A9"sv;
  const std::size_t at = shapes.find(c);
  if (c >= U'𝛼' && c <= U'𝜔') {  // mathematical italics, as copied from a PDF
    return c - U'𝛼' + U'α';
  }
  if (c >= U'𝐴' && c <= U'𝑧') {
    return c < U'𝑎' ? c - U'𝐴' + U'A' : c - U'𝑎' + U'a';
  }
  return c == U'ℎ' ? U'h' : at == std::u32string_view::npos ? c : usual[at];
}

}  // namespace

std::u32string decode_text(std::string_view bytes, const std::string& file) {
  const char* evident = evident_encoding(bytes);
  const char* encoding = evident != nullptr ? evident : "UTF-8";
  std::u32string text;
  std::string_view rest = bytes;
  convert(rest, encoding, text);
  if (!rest.empty() && evident == nullptr && looks_western(bytes)) {
    encoding = "WINDOWS-1252";
    text.clear();
    rest = bytes;
    convert(rest, encoding, text);
  }
  text = with_plain_line_ends(text);
  const auto control = std::ranges::find_if(
      text, [](char32_t c) { return (c < ' ' && c != '\n' && c != '\t') || c == 0x7F; });
  if (control != text.end()) {
    throw InputError(end_of({text.begin(), control}, file),
                     fmt::format("this is not plain text: it holds the control character U+{:04X}",
                                 static_cast<unsigned>(*control)));
  }
  if (!rest.empty()) {
    throw InputError(end_of(text, file),
                     fmt::format("this is not valid {}; save the file as UTF-8", encoding));
  }
  return text;
}

std::string canonical_name(std::string_view name) {
  std::string plain;
  for (const char32_t written : from_utf8(name)) {
    char32_t c = usual_shape(written);
    c = c >= U'₀' && c <= U'₉' ? c - U'₀' + U'0' : c;
    if (c >= U'α' && c <= U'ω') {
      plain += greek_letters[c - U'α'];
    } else if (c >= U'Α' && c <= U'Ω') {
      const std::string_view small = greek_letters[c - U'Α'];
      plain += static_cast<char>(small[0] - 'a' + 'A');
      plain += small.substr(1);
    } else {
      if (is_digit(c) && plain.size() > 1 && plain.ends_with('_') && !is_digit(plain.end()[-2])) {
        plain.pop_back();
      }
      plain += to_utf8({&c, 1});
    }
  }
  return plain;
}

}  // namespace reprove
