// What the expressions and tables of a paper file mean, against answers known in closed form.
#include <fmt/core.h>
#include <rapidcheck.h>

#include "cli/starter.hpp"
#include "language/checked.hpp"
#include "numeric/printed_number.hpp"

namespace reprove::paper_file {
namespace {

using testing::HasSubstr;

TEST(PaperFile, TheStarterPasses) { expect_all_agree(std::string(starter)); }

TEST(PaperFile, NeedsNothingButClaims) {
  expect_all_agree(number("-3^2", "-9") + number("2^3^2", "512") + number("2**−1 × π", "1.5708") +
                   number("max(1, 2, 3) + ln(exp(2))", "5.000") + holds("0.1 + 0.2 = 0.3") +
                   holds("1 < 2 <= 2 and not 1 > 2"));
}

TEST(PaperFile, LeavesEveryNameToTheUser) {
  expect_all_agree(R"toml([parameters]
e = 2
pi = 3
gamma = 5
β = 7
beta = 11
σ₁ = 13
[quantities]
det = "lambda*I"
lambda = "e*pi"
I = "gamma*β*beta*sigma1"
[drift]
E = "det - E"
[equilibria.E]
E = 1)toml" + number("E.E", "30030") +
                   number("det(E)", "-1.000"));
}

TEST(PaperFile, AgreesWithExactArithmeticOnAnyChainOfOperators) {
  EXPECT_TRUE(rc::check([] {
    std::string text = "1";
    Rational sum = 0;
    Rational term = 1;
    for (int n = *rc::gen::inRange(0, 10); n > 0; --n) {
      const int operand = *rc::gen::inRange(1, 100);
      const char sign = *rc::gen::element('+', '-', '*', '/');
      text += sign + std::to_string(operand);
      sum = sign == '+' || sign == '-' ? sum + term : sum;
      term = sign == '*'   ? term * operand
             : sign == '/' ? term / operand
             : sign == '+' ? operand
                           : -operand;
    }
    RC_ASSERT(checked(holds(text + " = " + to_string(sum + term))).claims[0].holds == true);
  }));
}

TEST(PaperFile, TakesAChainOfQuantitiesOfAnyLength) {
  std::string text = "[quantities]\n";
  for (int i = 5000; i > 0; --i) {
    text += "q" + std::to_string(i) + " = q" + std::to_string(i - 1) + " + 1\n";
  }
  expect_all_agree(text + "q0 = 0" + number("q5000", "5000"));
}

// x′ = −r x(t − h) loses stability at h = π/2r, and its index is σ²(1 + sin rh)/(2r cos rh).
TEST(PaperFile, AnalysesTheDelayedLogisticEquation) {
  expect_all_agree(logistic + number("E.x", "0.50000000") + number("jacobian(E, x, x)", "-0.150") +
                   number("critical(E, h, 1, 20)*2*r/pi", "1.0000000000") +
                   number("ms_index(E)*2*r*cos(r*h)/(1 + sin(r*h))/sigma^2", "1.000000000") +
                   number("at(root_im(E, 1), h = pi/2/r)", "0.1500000000") + holds("ms_stable(E)") +
                   holds("not at(stable(E), h = 11)"));
}

// With a uniform kernel on [0, h] the bound is π²/2; with a gamma kernel of order 2 the mean is 4.
TEST(PaperFile, HasDistributedDelays) {
  const std::string rest = "\n[equilibria.E]\nx = 0.1\n[parameters]\nh = 1";
  expect_all_agree("[drift]\nx = -x(t - uniform(0, h))" + rest +
                   number("critical(E, h, 1, 9)", "4.934802201"));
  expect_all_agree("[quantities]\nf = sin(x)\n[drift]\nx = -f(t - gamma(2, h))" + rest +
                   number("critical(E, h, 1, 9)", "4.000000000"));
}

TEST(PaperFile, GivesTheSolutionAtATime) {
  const std::string delayed = "[parameters]\nh = 1\n[drift]\nx = -x(t - h)\n[history]\nx = 1";
  expect_all_agree(delayed + number("x(0)", "1.000") + number("x(1)", "0.000000000") +
                   number("x(2)", "-0.500000000") + number("x(3)", "-0.1666666667") +
                   number("x(sqrt(2))", "-0.328427") + number("at(x(1), h = 0.5)", "0.12500000"));
  EXPECT_EQ(checked(delayed + number("x(3)", "-0.1667")).claims[0].evidence, Evidence::numerical);
  // The history e^−t continues as the solution.
  expect_all_agree("[drift]\nx = -x(t - 0.3)*exp(-0.3)\n[history]\nx = exp(-t)" +
                   number("x(2)", "0.13533528"));
  expect_all_agree("[drift]\nx = y\ny = -x\n[history]\nx = 0\ny = 1\n[quantities]\nH = x^2 + y^2" +
                   number("x(1)", "0.8414710") + number("H(5)", "1.000000"));
}

TEST(PaperFile, GivesNoValuePastABlowUp) {
  const Results results = checked("[drift]\nx = x^2 + 0*x(t - 1)\n[history]\nx = 1" +
                                  number("x(2)", "1") + number("x(0.5)", "2.0000"));
  EXPECT_THAT(results.claims[0].undefined, HasSubstr("blows up"));
  EXPECT_EQ(results.claims[1].verdict, Verdict::agrees);
}

TEST(PaperFile, HasMatrices) {
  expect_all_agree(
      R"toml([matrices]
A = [[-1, 2], [0, -3]]
P = "lyapunov(A, identity(2))"
B = "[[A, 0], [0, 5]]")toml" +
      number("P(1, 2)", "0.25000") + number("det(B)", "15.0") + number("minor(B, 2)", "3.0") +
      number("trace(B, 2)", "-17.0") + number("eig_re(A, 2)", "-3.0000") +
      number("eig_im([[0, 2], [-2, 0]], 1)", "2.000") + holds("A'*P + P*A = -identity(2)") +
      holds("A^-1*A^2 = A") + holds("0 < P < diag(1, 1)") + holds("hurwitz(A) and not hurwitz(B)"));
}

TEST(PaperFile, DecidesAnLmi) {
  expect_all_agree(R"toml([parameters]
a = -1
[matrices]
A = [["a", 2], [0, -3]]
[lmis.L]
unknowns = { P = 2 }
require = ["A'*P + P*A < 0", "P > 0"])toml" +
                   holds("feasible(L)") + holds("A'*L.P + L.P*A < 0") +
                   holds("not at(feasible(L), a = 1)"));
}

// Host and vector: R₀ = √(ab/gm).
TEST(PaperFile, FindsR0ByTheNextGenerationMatrix) {
  const std::string model = R"toml(parameters = { a = 3, b = 4, g = 0.5, m = 2 }
drift = { I = "a*V*(1 - I) - g*I", V = "b*I*(1 - V) - m*V" }
infections = { I = "a*V*(1 - I)", V = "b*I*(1 - V)" }
equilibria = { free = { I = 0, V = 0 }, endemic = { I = 0.8, V = 0.6 } })toml";
  expect_all_agree(model + number("R₀(free)^2", "12.0000000000"));
  EXPECT_THAT(refusal_of(model + number("R0(endemic)", "1")), HasSubstr("disease-free"));
}

TEST(PaperFile, HandlesTwentyStates) {
  std::string drift = "[drift]\nx0 = 2 - x0 - x0^2";
  std::string guess = "\n[equilibria.E]\nx0 = 0.8";
  for (int i = 1; i < 20; ++i) {
    drift += fmt::format("\nx{0} = x{1} - 2*x{0}", i, i - 1);
    guess += fmt::format("\nx{} = 0", i);
  }
  expect_all_agree(drift + guess + number("E.x19*2^19", "1.0000") + number("det(E)", "1572864") +
                   holds("hurwitz(E)"));
}

TEST(PaperFile, TriesAFormulaOverItsRanges) {
  const Results results = checked(R"toml(drift = { x = "x*(1 - x)" }
claims = [
{ id = "a", formula = "diff(drift(x), x) = 1 - 2*x", over = { x = [0, 1] } },
{ id = "b", formula = "(u + v)^2 = u^2 + v^2", over = { u = [0, 1], v = [0, "u"] } },
{ id = "c", theorem = "u^2 < u", given = "u < 1", over = { u = [0.1, 2] }, points = 50 },
{ id = "d", theorem = "u^2 < u", over = { u = [0.1, 2] } }])toml");
  EXPECT_EQ(verdicts(results), "agrees erratum agrees erratum");
  EXPECT_EQ(results.claims[0].kind, Kind::formula);
}

TEST(PaperFile, TriesAFormulaForACriticalValueInDouble) {
  const auto formula = [](const std::string& bound) {
    return "\n[[claims]]\nid = \"" + bound + "\"\nformula = \"" + bound +
           " = critical(E, h, 1, 20)\"\nover = { r = [0.1, 1] }\npoints = 5";
  };
  const Results results = checked(logistic + formula("pi/(2*r)") + formula("1.5708/r"));
  EXPECT_EQ(verdicts(results), "agrees erratum");
  EXPECT_EQ(results.claims[0].evidence, Evidence::numerical);
}

TEST(PaperFile, TellsThePrintedSideOfAFormulaFromTheModelsSide) {
  for (const std::string formula : {"E.x = 2*k", "2*k = E.x"}) {
    const Results results = checked(
        "parameters.k = 1\ndrift.x = k - x\nequilibria.E.x = 1\n[[claims]]\nid = f\n"
        "over = { k = [1, 2] }\nformula = \"" +
        formula + "\"");
    EXPECT_EQ(results.claims[0].printed, "2*k");
  }
}

TEST(PaperFile, DoesNotAgreeWithDigitsThatItCannotCompute) {
  const std::string delayed = "[drift]\nx = -x(t - 1)\n[history]\nx = 1";
  const Results results = checked(delayed + number("x(3)", "-0.166666666666666123") +
                                  number("sin(1e9999)", "0.5") + number("x(2)", "-1/2"));
  EXPECT_EQ(verdicts(results), "unexplained unexplained agrees");
  EXPECT_THAT(results.claims[0].cause, HasSubstr("known only to lie between"));
}

TEST(PaperFile, SaysWhetherTheConclusionSurvivesAnErratum) {
  EXPECT_EQ(
      checked(number("1/3", "0.9") + "\nconclusion = 1 < 2" + holds("1 < 2")).claims[0].survives,
      true);
}

TEST(PaperFile, KeepsTheOtherClaimsWhenOneHasNoValue) {
  const Results results = checked(number("log(-1)", "1") + number("1/3", "0.33"));
  EXPECT_THAT(results.claims[0].failures, testing::Contains(HasSubstr("logarithm")));
  EXPECT_EQ(results.claims[1].verdict, Verdict::agrees);
}

TEST(PaperFile, SetsAnInputUnderEitherSpelling) {
  const std::string file =
      "parameters = { β = 4 }\ndrift = { x = \"β - x^2\" }\nequilibria.E.x = 1" +
      number("E.x", "2");
  EXPECT_EQ(checked(file, {.set = {"beta=9"}}).claims[0].value, "3");
  EXPECT_THAT(checked(file, {.set = {"β=-1"}}).claims[0].undefined, HasSubstr("ends in a fold"));
}

TEST(PaperFile, NamesThePlaceAndTheCauseOfAFault) {
  const std::string model = "parameters = { beta = 1, h = -2 }\n[drift]\n";
  const std::pair<std::string, const char*> faults[] = {
      {model + "x = \"btea*x\"", "3:6: unknown name 'btea'; did you mean 'beta'?"},
      {model + "x = \"betax\"", "Or is a '*' missing, as in beta*x?"},
      {model + "x = \"beta(1 - x)\"", "3:6: missing '*' between 'beta' and '('"},
      {model + "x = \"x(1 - x)\"", "3:6: missing '*' after 'x'"},
      {model + "x = -x" + number("x(5)", "1"),
       "6:10: the value of 'x' at a time needs a fixed time, and a [history]"},
      {"[parameters]\nb = 1\nc = 2*b", "3:5: a parameter is a number; define c = \"2*b\" under"},
      {number("2", "2") + "\ninherits = 2", "6:12: a claim cannot inherit from itself"},
      {number("2", "2") + "\nconclusion = zz", "6:14: unknown claim 'zz'"},
      {model + "x = \"sqr(x)\"", "3:6: unknown function 'sqr'; did you mean 'sqrt'?"},
      {model + "x = \"exp(x, 1)\"", "3:6: exp cannot take 2 arguments"},
      {model + "x = \"x(t - h)\"", "3:12: a delay cannot be negative, but h is -2"},
      {model + "x = \"x(t + 1)\"", "3:12: a delay cannot be negative"},
      {model + "x = \"x(t - x)\"", "3:12: a delay must be constant"},
      {model + "x = \"x*sin(t)\"", "3:12: [drift] cannot depend on the time 't'"},
      {model + "beta = \"1\"", "3:1: 'beta' is also defined on line 1"},
      {model + "x = 1 + x^2\n[equilibria.E]\nx = 3" + number("E.x", "1"),
       "5:5: the guess for 'E' finds no root"},
      {model + "x = -x\ny = -y\n[equilibria.E]\nx = 3",
       "5:1: 'E' gives no value for the state 'y'"},
      {model + "x = 1 - x\n[equilibria.E]\nx = 3\n[noise]\nx = x",
       "7:5: the noise of x does not vanish at the equilibrium E: it is 1"},
      {model + "x = -x" + number("2*x", "1"), "6:12: 'value' cannot depend on the state 'x'"},
      {"[quantities]\na = \"1 + b\"\nb = c\nc = a",
       "2:10: 'a' is defined in terms of itself, by the cycle a → b → c → a"},
      {"[matrices]\nA = [[1, 2], [3]]", "2:14: this row has 1 entry, but the first has 2"},
      {"[matrices]\nA = \"[1, 2]*[1, 2]\"", "2:13: cannot multiply a 2 × 1 matrix by a 2 × 1"},
      {"[matrices]\nA = identity(64)^16", "2:18: a file's products of matrices may take at most"},
      {"[matrices]\nA = identity(33)\nP = lyapunov(A, A)",
       "3:5: a Lyapunov equation may have at most 32 rows"},
      {"[[claims]]\nid = a\nvalu = 1", "3:1: unknown key 'valu'; did you mean 'value'?"},
      {"[[claims]]\nid = a\nholds = 1", "3:9: expected a statement"},
      {logistic + "[[figures]]\nkind = time-series\nhorizon = 1",
       "13:1: this figure needs starting"},
      {logistic + number("F.x", "1"), "unknown equilibrium 'F'; did you mean 'E'?"}};
  for (const auto& [text, message] : faults) {
    EXPECT_THAT(refusal_of(text + number("1", "1")), HasSubstr(message));
  }
  EXPECT_THAT(refusal_of(logistic + holds("stable(E)"), {.set = {"h=-1"}}),
              HasSubstr("f.toml:8:21: a delay cannot be negative"));
}

}  // namespace
}  // namespace reprove::paper_file
