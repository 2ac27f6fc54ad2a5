#include "syntax/ledger.hpp"

#include <gmock/gmock.h>

#include "support/files.hpp"
#include "syntax/refusal.hpp"
#include "syntax/text.hpp"

namespace reprove {
namespace {

using testing::EndsWith;
using testing::HasSubstr;

Ledger ledger_of(const std::string& bytes) {
  const ScratchDirectory folder;
  write_file(folder.path() / "claims.toml", bytes);
  return read_ledger(folder.path() / "claims.toml");
}

std::string refusal_of(const std::string& bytes) {
  return refusal([&] { ledger_of(bytes); });
}

std::string in_wide_units(const std::u32string& text, int bytes, bool big_endian) {
  std::string encoded;
  for (const char32_t c : text) {
    for (int i = 0; i < bytes; ++i) {
      encoded += static_cast<char>(c >> (8 * (big_endian ? bytes - 1 - i : i)));
    }
  }
  return encoded;
}

TEST(Ledger, ReadsEveryField) {
  const Ledger ledger = ledger_of(R"(format = 1
paper = "key"
year = 2014
[parameters]
z = "1/3"
σ₁ = { value = "0.20", rounded = true, range = "positive" }
[examples."example-3.3".parameters]
z = "2"
[[claims]]
example = "example-3.3"
id = "a"
where = "Table 1"
printed = "0.50"
expect = "erratum"
reference = "0.4"
)");
  EXPECT_EQ(ledger.paper.year, "2014");
  ASSERT_EQ(ledger.parameters.size(), 2U);
  const Parameter& sigma = ledger.parameters[1];
  EXPECT_EQ(sigma.name, "sigma1");
  EXPECT_TRUE(sigma.rounded);
  EXPECT_EQ(sigma.range, Parameter::Range::positive);
  EXPECT_EQ(sigma.place.line, 6);
  EXPECT_EQ(ledger.example_parameters.at("example-3.3").at(0).value.text, "2");
  const LedgerClaim& claim = ledger.claims.at(0);
  EXPECT_EQ(claim.example + claim.id + claim.where, "example-3.3aTable 1");
  EXPECT_EQ(claim.printed.value_or(PrintedNumber()).place, -2);
  EXPECT_EQ(claim.reference.value_or(PrintedNumber()).text, "0.4");
  EXPECT_EQ(claim.expect, Verdict::erratum);
}

TEST(Ledger, KeepsTheDigitsOfANumberHoweverItIsQuoted) {
  for (const char* value :
       {"0.50", ".50 # a comment", "0,50", "5.0 × 10^-1", "“0.50”", "'0.50'", "\u00A0\"50%\"",
        "{ value = 0,50, rounded = true }", R"("5.0\times 10^{-1}")", R"("5.0\cdot 10^{-1}")"}) {
    const PrintedNumber number =
        ledger_of(std::string("[parameters]\nx = ") + value).parameters.at(0).value;
    EXPECT_TRUE(number.value * 2 == 1 && number.place == -2) << value;
  }
}

TEST(Ledger, ReadsEveryEncodingAlike) {
  const std::u32string text = U"title = \"Müller – 5 × 3\"\r\n[parameters]\r\n\u00B5 = 0.1\r\n";
  for (const std::string& bytes :
       {to_utf8(text), to_utf8(U"\uFEFF" + text), in_wide_units(U"\uFEFF" + text, 2, false),
        in_wide_units(U"\uFEFF" + text, 2, true), in_wide_units(text, 2, false),
        in_wide_units(U"\uFEFF" + text, 4, false),
        std::string("title = \"M\xFCller \x96 5 \xD7 3\"\r[parameters]\r\xB5 = 0.1")}) {
    const Ledger ledger = ledger_of(bytes);
    EXPECT_EQ(ledger.paper.title, "Müller – 5 × 3");
    EXPECT_EQ(ledger.parameters.at(0).name, "mu");
    EXPECT_EQ(ledger.parameters.at(0).place.line, 3);
  }
}

TEST(Ledger, IgnoresTheFenceOfAMarkdownBlock) {
  EXPECT_EQ(ledger_of("```toml\ntitle = x\n```\n").paper.title, "x");
}

TEST(Ledger, NamesThePlaceAndTheCauseOfAFault) {
  const std::pair<const char*, const char*> faults[] = {
      {"title = \xCC\xEE\xE4\xE5\xEB\xFC",
       ":1:9: this is not valid UTF-8; save the file as UTF-8"},  // Windows-1251
      {"title = \xEB, β", ":1:9: this is not valid UTF-8; save the file as UTF-8"},
      {"format = 2", ":1:10: this version reads format 1, not format 2"},
      {"[paramters]", ":1:2: unknown key 'paramters'; did you mean 'parameters'?"},
      {"[parameters]\nσ₁ = { value = 1, ronded = true }",
       ":2:19: unknown key 'ronded'; did you mean 'rounded'?"},
      {"[parameters]\nβ = \"1/0\"", ":2:6: β: '1/0' is not a number: its denominator is zero"},
      {"[parameters]\nβ = 1\nbeta = 2", ":3:1: 'beta' is already defined on line 2"},
      {"[parameters]\na = 1\na = 2", ":3:5: 'a' is defined twice"},
      {"[[claims]]\nid = \"a\"\n[[claims]]\nid = \"a\"",
       ":4:1: the id 'a' is already used on line 2"},
      {"\n[[claims]]\nprinted = 1", ":2:1: the key 'id' is missing from this entry of 'claims'"},
      {"[[claims]]\nid = a\nexpect = agree",
       ":3:10: expect: unknown value 'agree'; did you mean 'agrees'?"},
      {"[claims]\nid = a", ":1:1: 'claims' must be a list, not a table; write [[claims]]"},
      {"[parameters]\n[parameters]\n", ":2:1: '[parameters]' is defined twice"},
      {"title = \"open", ":1:9: this quote is never closed"},
      {"title = \"é\xFF\"", ":1:11: this is not valid UTF-8; save the file as UTF-8"}};
  for (const auto& [text, message] : faults) {
    EXPECT_THAT(refusal_of(text), EndsWith(std::string("claims.toml") + message));
  }
}

TEST(Ledger, StatesItsLimits) {
  EXPECT_THAT(refusal_of("a = " + std::string(1000, '[')), HasSubstr("at most 16 deep"));
  EXPECT_THAT(refusal_of("a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a = 1"), HasSubstr("at most 16 deep"));
  EXPECT_THAT(refusal_of(std::string(9 << 20, ' ')), HasSubstr("at most 8 MiB"));
  EXPECT_THAT(refusal_of("%PDF\x01"), HasSubstr("not plain text"));
}

}  // namespace
}  // namespace reprove
