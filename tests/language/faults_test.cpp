// A file's faults are all named in one run, and nothing is read otherwise than it was meant.
#include <sstream>

#include "language/checked.hpp"

namespace reprove::paper_file {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

std::vector<std::string> faults_of(const std::string& text) {
  std::istringstream message(refusal([&] {
    Faults faults("f");
    const Field document = parse_document(text, "f", faults);
    run(document, {}, faults);
  }));
  std::vector<std::string> lines;
  for (std::string line; std::getline(message, line);) {
    lines.push_back(line);
  }
  return lines;
}

TEST(Faults, OfEveryStageAreNamedTogetherInTheOrderOfTheFile) {
  EXPECT_THAT(
      faults_of(R"toml(titel = "SIS"
[parameters]
beta = "0.3.1"
gamma = "0.1
mu = { value = -1, range = "positive" }
[drift]
S = "mu - beta*S*I + gama*I"
I = "beta*S*I - 2gamma*I"
[equilibria.E]
S = 1
I = 0
[[claims]]
id = "a"
value = "E.S*gama"
printed = "1,000"
[[claims]]
id = "b"
hold = "stable(E)"
[[claims]]
id = "c"
holds = "sqr(E.I) < delta"
inherits = "b"
[[figures]]
kind = "time-serie")toml"),
      ElementsAre(
          "f: 11 faults", StartsWith("f:1:1: unknown key 'titel'"), StartsWith("f:3:9: beta:"),
          "f:4:9: this quote is never closed", StartsWith("f:5:1: mu must be positive"),
          StartsWith("f:7:22: unknown name 'gama'"), StartsWith("f:8:18: missing '*'"),
          HasSubstr("ambiguous"), StartsWith("f:18:1: unknown key 'hold'"),
          StartsWith("f:21:10: unknown function 'sqr'"),
          StartsWith("f:21:21: unknown name 'delta'"), StartsWith("f:24:9: kind: unknown value")));
}

TEST(Faults, InOneTableOrFormulaAreEachNamed) {
  EXPECT_THAT(faults_of("[drift]\nx = aa*x + bb\ny = y(t + 1)\n[quantities]\np = q\nq = p" +
                        number("p", "1")),
              ElementsAre("f: 4 faults", HasSubstr("'aa'"), HasSubstr("'bb'"),
                          HasSubstr("cannot be negative"), HasSubstr("p → q → p")));
  EXPECT_THAT(faults_of("[parameters]\na 1\nb =\nc = 1\nc = 2" + number("a + b + c", "1")),
              ElementsAre("f: 3 faults", HasSubstr("expected '='"), HasSubstr("value is missing"),
                          HasSubstr("'c' is defined twice")));
}

TEST(Faults, AreFoundBeyondAMisspeltKeyOrABrokenItem) {
  EXPECT_THAT(
      faults_of(R"toml(claims = [
  { id = "a" value = "1" },
  { id = "b", formula = "a*u = zz", ovr = { u = [0, 1] } },
  { id = "c", value = "E.y + critical(E, 1)" },
]
quantites.a = "2"
drift."dx/dt" = "-a*x/K"
equilibria.E.x = 0)toml"),
      ElementsAre("f: 8 faults", HasSubstr("a comma"), HasSubstr("'zz'"), HasSubstr("'ovr'"),
                  HasSubstr("unknown state 'y'"), HasSubstr("cannot take 2 arguments"),
                  HasSubstr("'quantites'"), HasSubstr("write x ="), HasSubstr("'K'")));
}

TEST(Faults, BringNoOthersInTheirWake) {
  const std::string model = logistic + "[history]\nx = 0.4" + number("critical(E, h, 1, 20)", "1") +
                            number("x(3)", "1") + holds("ms_index(E) < 1") +
                            "\n[[figures]]\nkind = sample-paths\nstep = 0.1\nhorizon = 1";
  const std::pair<std::string, std::string> changes[] = {
      {"\"0.15\"", "fast"},     {"h = \"8\"", "h = \"8"},
      {"[drift]", "[drfit]"},   {"[drift]", "[drift"},
      {"r*x*", "r x*"},         {"r*x*", "rr*x*"},
      {"x = \"0.4\"", "y = 1"}, {"x = \"sigma", "y = \"sigma"},
      {"x = 0.4", "x = 0.4*"},  {"K = \"1/2\"", ""},
      {"- E.x", "- 1"},         {"[drift]", "[quantities]\nr = 1\n[drift]"}};
  for (const auto& [from, to] : changes) {
    std::string text = model;
    EXPECT_THAT(faults_of(text.replace(text.find(from), from.size(), to)),
                ElementsAre(StartsWith("f:")))
        << to;
  }
}

TEST(Faults, AreListedUpToAScreenful) {
  std::string text;
  for (int i = 0; i < 50; ++i) {
    text += number("a" + std::to_string(i), "1");
  }
  EXPECT_THAT(faults_of(text),
              testing::AllOf(testing::SizeIs(21), testing::Contains(HasSubstr("may be more"))));
}

const std::string two_states = R"toml(parameters = { g = 2, h = 1 }
drift = { S = "-S", I = "S - g*I" }
history = { S = 1, I = 0 }
equilibria.E = { S = 0, I = 0 }
quantities = { N = "S + I", X = "[S, I]", V = "X'*X", c = "g^2", late = "S(3)" }
)toml";

std::string formula_claim(const std::string& statement) {
  return two_states + "[[claims]]\nid = a\nover = { S = [1, 2], I = [1, 2], g = [1, 2] }\n" +
         "formula = \"" + statement + "\"";
}

TEST(Primes, AreRefusedWhereADerivativeMayBeMeant) {
  const std::pair<const char*, const char*> refused[] = {
      {"S' = -S", "write drift(S)"},
      {"2*S′ = 1", "write drift(S)"},
      {"N' < 0", "write diff(N, I)*drift(I) + diff(N, S)*drift(S)"},
      {"(S + I)' < 0", "the prime on (S + I) is not read as a derivative"},
      {"V' < 0", "diff(V, S)*drift(S)"},
      {"S(t)' = 1", "derivative in time"},
      {"S'(t) = 1", "Write drift(S)"},
      {"S'' = 1", "second derivative"},
      {"S^2' = 1", "apply to the number 2 alone"},
      {"S(t - h)' = 1", "neutral term"},
      {"S'(t - h) = 1", "neutral term"},
      {"2*S(3)' = 1", "slope of a solution"},
      {"2*late' = 1", "slope of a solution"},
      {"c' = 2*g", "write diff(c, p)"}};
  for (const auto& [statement, advice] : refused) {
    EXPECT_THAT(refusal_of(formula_claim(statement)), HasSubstr(advice)) << statement;
  }
  EXPECT_THAT(refusal_of("[[claims]]\nid = a\nformula = \"(u^2)' = 2*u\"\nover.u = [0, 1]"),
              HasSubstr("write diff((u^2), u)"));
}

TEST(Primes, StillTransposeMatricesAndConstants) {
  expect_all_agree(formula_claim("V = S^2 + I^2 and (-g)'*S = -g*S and Sᵀ = transpose(S)"));
  EXPECT_THAT(checked(two_states + number("g'", "2")).notes,
              ElementsAre(HasSubstr("g' is read as the transpose of a number")));
}

TEST(Reading, SaysThatNoiseWithOppositeSignsIsNotShared) {
  const auto notes_on = [](const std::string& noise) {
    return checked(two_states + "noise = { " + noise + " }" + holds("1 < 2")).notes;
  };
  EXPECT_THAT(notes_on("S = -g*S*I/2, I = I/2*(g*S) + h*I"),
              ElementsAre(HasSubstr("[noise.NAME]")));
  EXPECT_THAT(notes_on("S = g*S*I, I = g*S*I"), testing::IsEmpty());
  EXPECT_THAT(notes_on("S = -g*S, I = g*I"), testing::IsEmpty());
  EXPECT_THAT(refusal_of(two_states + "noise.W = { S = S }" + holds("1 < 2")),
              HasSubstr("several states share is not supported"));
}

TEST(Reading, RefusesWhatHasAnotherLikelyMeaning) {
  const std::pair<const char*, const char*> refused[] = {
      {"g*I* - g = 0", "'I*' is not a name"}, {"S*+I* = 1", "'S*' is not a name"},
      {"S²^3 = 1", "two readings"},           {"max(0,5, S) = S", "'0,5' has two readings"},
      {"N(E.S) = 0", "write at(N, E)"},       {"\\nu = 1", "without TeX"}};
  for (const auto& [statement, advice] : refused) {
    EXPECT_THAT(refusal_of(formula_claim(statement)), HasSubstr(advice)) << statement;
  }
  expect_all_agree(formula_claim("S*-I = S * - I and max(0,5,S) = max(0, 5, S)"));
}

}  // namespace
}  // namespace reprove::paper_file
