// A reproduction's flags, output and exit status.
#include <algorithm>
#include <array>

#include "cli/arguments.hpp"
#include "cli/shell.hpp"
#include "reprove/check.hpp"

namespace reprove {
namespace {

using testing::HasSubstr;
using testing::Not;
using Reproduction = Shell;

constexpr const char* sample_program = "obesity2014-example-3.2";

TEST_F(Reproduction, PrintsAPlainTableFromAnyFolder) {
  const ProcessResult result = call({sample_program});
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.out, testing::ContainsRegex("p11 .* 8335.7 +8336.005[0-9]* +rounding"));
  EXPECT_THAT(result.out, Not(HasSubstr("\x1b")));
  EXPECT_TRUE(std::filesystem::is_empty(here));
}

TEST_F(Reproduction, GivesAsManyDigitsAsAskedFor) {
  const Results results = results_in(call({sample_program, "--json", "--digits", "1000"}).out);
  const auto p11 = std::ranges::find(results.claims, "p11", &ClaimResult::id);
  ASSERT_NE(p11, results.claims.end());
  EXPECT_THAT(p11->value, testing::StartsWith("8336.00518987"));
  EXPECT_GT(p11->value.size(), 990U);
}

TEST_F(Reproduction, FailsWhenOnePrintedDigitChanges) {
  const ProcessResult result =
      call({sample_program, "--claims", ledger_with("\"8335.7\"", "\"8335.8\"")});
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out, HasSubstr("FAILED"));
}

TEST_F(Reproduction, FailsOnAnExpectedErratumOnlyWhenStrict) {
  EXPECT_EQ(call({"blowflies2023-example-3.9"}).status, 0);
  EXPECT_EQ(call({"blowflies2023-example-3.9", "--strict"}).status, 1);
}

TEST_F(Reproduction, AssertsNothingInAWhatIf) {
  const ProcessResult result =
      call({sample_program, "--json", "--set", "sigma1=0.01", "--set", "h=1/20"});
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(results_in(result.out).claims,
              testing::AllOf(Not(testing::IsEmpty()),
                             testing::Each(testing::Field(&ClaimResult::verdict, std::nullopt))));
}

TEST_F(Reproduction, SaysSoWhenAnEquilibriumDoesNotExist) {
  const ProcessResult result = call({"blowflies2023-example-3.9", "--set", "a=0"});
  EXPECT_EQ(result.signal, 0);
  EXPECT_THAT(result.out + result.err, testing::ContainsRegex("equilibrium|positive"));
  EXPECT_THAT(result.out, Not(testing::ContainsRegex("\\b(nan|NaN|inf)\\b")));
}

TEST_F(Reproduction, SaysSoWhenRatesAreTooFastForTheDelay) {
  const ProcessResult result = call({sample_program, "--set", "mu=1e30"});
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.out, HasSubstr("the delays are too long"));
  EXPECT_THAT(call({sample_program, "--set", "mu=1e9999"}).out,
              HasSubstr("the rates are too large"));
}

TEST_F(Reproduction, RefusesBadFlags) {
  expect_refusal({sample_program, "--digts", "60"}, "did you mean '--digits'");
  expect_refusal({sample_program, "extra"}, "unexpected argument 'extra'");
  expect_refusal({sample_program, "--digits"}, "--digits");
  expect_refusal({sample_program, "--digits", "5"}, "from 10 to 10000");
  expect_refusal({sample_program, "--digits", "50.5"}, "whole number");
  expect_refusal({sample_program, "--paths", "0"}, "--paths");
  expect_refusal({sample_program, "--paths", "-3"}, "--paths");
  expect_refusal({sample_program, "--seed", "99999999999999999999"}, "--seed");
  expect_refusal({sample_program, "--threads", "0"}, "--threads");
  expect_refusal({sample_program, "--only", "fig1"}, "draws none");
  expect_refusal({"obesity2014-figures", "--only", "fig4"}, "unknown figure 'fig4'");
  expect_refusal({"reprove", "run", "--only", "fig99"}, "unknown figure 'fig99'");
}

TEST_F(Reproduction, RefusesBadInputs) {
  expect_refusal({sample_program, "--set", "beta"}, "NAME=VALUE");
  expect_refusal({sample_program, "--set", "betta=1"}, "did you mean 'beta'");
  expect_refusal({sample_program, "--set", "beta=-1"}, "got -1");
  expect_refusal({sample_program, "--set", "beta=many"}, "many");
  expect_refusal({sample_program, "--set", "N0=0.9", "--set", "S0=0.2"}, "N0 + S0");
}

TEST_F(Reproduction, RefusesBadLedgers) {
  expect_refusal({sample_program, "--claims", "absent.toml"}, "absent.toml");
  write_file(here / "broken.toml", "format = 1\n\n[parameters\n");
  expect_refusal({sample_program, "--claims", "broken.toml"}, "broken.toml:3");
  expect_refusal({sample_program, "--claims", REPROVE_SOURCE_DIR "/papers/relapse2017/claims.toml"},
                 "ledger of relapse2017");
  const std::string unused = "[[claims]]\nexample = \"example-3.2\"\nid = \"unused\"\n[[claims]]";
  expect_refusal({sample_program, "--claims", ledger_with("\n[[claims]]", "\n" + unused)},
                 "unused");
  expect_refusal({sample_program, "--claims", ledger_with("id = \"p11\"", "id = \"q11\"")}, "11'");
}

TEST_F(Reproduction, NamesAMissingGnuplot) {
  expect_refusal({"alcohol2012-figures", "--out", "."}, "gnuplot", {"PATH=" + here.string()});
}

// The exit status of a program that computes 3 − 1, with that sign or another.
int status_with_sign(const std::filesystem::path& ledger, int sign) {
  write_file(ledger,
             "format = 1\n[parameters]\na = \"3\"\n[[claims]]\nexample = \"one\"\nid = \"x\"\n"
             "printed = \"2\"\nexpect = \"agrees\"\n");
  const std::array argv{"toy-one"};
  return run(1, argv.data(), {"toy", "one", ledger}, [&](Check& check) {
    if (sign == 0) {
      throw std::logic_error("no sign");
    }
    check.number("x", check.input("a") + sign);
  });
}

TEST_F(Reproduction, FailsWhenOneSignChangesOrItsCodeThrows) {
  EXPECT_EQ(status_with_sign(here / "claims.toml", -1), 0);
  EXPECT_EQ(status_with_sign(here / "claims.toml", +1), 1);
  EXPECT_EQ(status_with_sign(here / "claims.toml", 0), 1);
}

TEST(Arguments, ReachAProgramAsTheFrontCommandReadThem) {
  const std::vector<std::string> words = to_arguments({.strict = true,
                                                       .digits = 70,
                                                       .set = {"a=-1", "b=[1, 2]"},
                                                       .claims = "--my file",
                                                       .paths = 10,
                                                       .seed = 0,
                                                       .pictures = false,
                                                       .merge = {"x", "y"}});
  std::vector<const char*> argv{"program"};
  for (const std::string& word : words) {
    argv.push_back(word.c_str());
  }
  const auto options = parse_options(static_cast<int>(argv.size()), argv.data(), {});
  EXPECT_EQ(to_arguments(options.value()), words);
}

}  // namespace
}  // namespace reprove
