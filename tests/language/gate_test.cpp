// The rules of a verdict, each on a claim that is right and on one that is wrong.
#include "language/checked.hpp"
#include "report/wording.hpp"

namespace reprove::paper_file::gate_test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

std::string theorem(const std::string& statement, const std::string& over,
                    const std::string& more = "") {
  return "\n[[claims]]\nid = '" + statement + "'\ntheorem = '" + statement + "'\nover = { " + over +
         " }\n" + more;
}
std::string verdicts_of(const std::string& file) { return verdicts(checked(file)); }

const std::string seventh = "parameters = { b = 0.5, g = { value = 0.143, rounded = true } }";

TEST(Gate, AllowsForAnInputThatWasCutOff) {
  const std::string sixth = "parameters = { g = { value = 0.16, rounded = true } }";
  EXPECT_EQ(verdicts_of(sixth + number("1/g", "6.000")), "rounding");
  EXPECT_EQ(verdicts_of(sixth + number("1/g", "5.800") + number("2/g", "13.00")),
            "erratum erratum");
  EXPECT_EQ(verdicts_of(sixth + holds("g > 0.168") + holds("g < 0.154")), "unexplained erratum");
}

TEST(Gate, AllowsForRoundedInputsInAStatementItsHypothesesAndItsRanges) {
  EXPECT_EQ(verdicts_of(seventh + theorem("7*b = b/g", "b = [0.1, 1]") +
                        theorem("b < 1/7", "b = [0, 1]", "given = 'b < g'") +
                        theorem("7*b < 1", "b = [0, 'g']")),
            "unexplained unexplained unexplained");
  EXPECT_EQ(verdicts_of(seventh + theorem("8*b = b/g", "b = [0.1, 1]") +
                        theorem("b < 1/8", "b = [0, 1]", "given = 'b < g'") +
                        theorem("8*b < 1", "b = [0, 'g']")),
            "erratum erratum erratum");
}

TEST(Gate, TakesANameThatIsVariedAsExact) {
  EXPECT_EQ(verdicts_of(seventh + theorem("abs(g - 0.143) > 1e-9", "g = [0, 1]")), "erratum");
}

TEST(Gate, ProvesANumberWrongThroughAnEquilibriumWithRoundedInputs) {
  const std::string sir = R"toml([parameters]
b = { value = 0.52, rounded = true }
g = { value = 0.14, rounded = true }
m = { value = 0.021, rounded = true }
[drift]
S = "m - m*S - b*S*I"
I = "b*S*I - (g + m)*I"
[equilibria.E]
S = 0.3
I = 0.09)toml";
  EXPECT_EQ(verdicts_of(sir + number("E.I", "0.105") + number("E.S", "0.320")), "erratum rounding");
}

TEST(Gate, NeverAccusesOverOneSolutionOfAnLmi) {
  const Results results = checked("lmis.L = { unknowns = ['p'], require = ['p > 1', 'p < 100'] }" +
                                  number("L.p", "7.0001") + holds("L.p > 99") + holds("L.p > 1") +
                                  holds("not feasible(L)"));
  EXPECT_EQ(verdicts(results), "unexplained unexplained agrees erratum");
  EXPECT_THAT(results.claims[2].cause, HasSubstr("an LMI has many solutions"));
}

TEST(Gate, DoesNotAccuseANumberThatTheModelGives) {
  EXPECT_EQ(verdicts_of(number("2", "3") + "\nfrom_model = '3'"), "unexplained");
}

TEST(Witnesses, MayNotOverturnAStatementThatPasses) {
  const std::string file = "parameters = { b = { value = 0.3, rounded = true }, g = 0.31 }" +
                           number("b/g", "1.10") + holds("b/g < 1");
  EXPECT_EQ(verdicts_of(file), "unexplained agrees");
  EXPECT_THAT(checked(file).notes, testing::Contains(HasSubstr("overturns no statement")));
  EXPECT_EQ(verdicts_of(file + "\n[witness]\ncause = 'w'\ninputs = { b = 0.341 }"),
            "unexplained agrees");
}

TEST(Witnesses, AreSoughtAmongThoseThatKeepTheStatements) {
  const Results results = checked("parameters = { b = { value = 0.3, rounded = true } }" +
                                  number("10*b + 0.1", "3.3") + holds("b < 0.316"));
  EXPECT_EQ(verdicts(results), "rounding agrees");
  EXPECT_THAT(results.claims[0].cause, HasSubstr("b = 0.315"));
}

TEST(Witnesses, AreFoundWhereOneResultWasCutOff) {
  EXPECT_EQ(verdicts_of("parameters = { a = { value = 0.20, rounded = true } }" +
                        number("10*a", "2.0379") + number("100*a", "20.3")),
            "rounding rounding");
}

TEST(Witnesses, ThatRoundIntermediatesOverturnNoEqualityAndAccuseNobody) {
  const std::string file = "quantities = { q = '1/3' }" + number("30*q", "9.9");
  const std::string witness = "\n[witness]\ncause = 'w'\nrounded = { q = 2 }";
  EXPECT_EQ(verdicts_of(file + holds("3*q = 1") + witness), "rounding agrees");
  EXPECT_EQ(verdicts_of(file + holds("q > 0.331") + witness), "unexplained agrees");
}

TEST(Witnesses, MayNotOverturnATheorem) {
  const std::string file =
      "parameters = { g = { value = 0.3, rounded = true } }" + number("10*g", "3.40");
  EXPECT_EQ(verdicts_of(file + theorem("x*g < 0.31", "x = [0, 1]")), "unexplained agrees");
  EXPECT_EQ(verdicts_of(file + theorem("x*g < 0.41", "x = [0, 1]")), "rounding agrees");
}

TEST(Ties, OfANumericalSolutionSettleNoInequality) {
  EXPECT_EQ(verdicts_of("drift = { x = 'x*(1 - x/1000)' }\nhistory = { x = 1 }" +
                        holds("x(40) >= 1000") + holds("x(1) = 1000/(1 + 999*exp(-1))")),
            "unexplained agrees");
}

TEST(Points, IncludeOnesAndEqualValues) {
  const std::string over = "u = 'positive', v = 'positive', w = 'positive'";
  EXPECT_EQ(verdicts_of(theorem("atan(u + v + w + 1/(u*v*w)) > atan(4)", over) +
                        theorem("atan(abs(u/v - 1.2) + abs(v - 0.9) + abs(w - 1)) > 0.3", over) +
                        theorem("atan(u/v) < pi/4", "u = [0, 1], v = [0, 1]", "given = 'u <= v'")),
            "unexplained erratum unexplained");
}

TEST(Witnesses, MayGiveDigitsThatWereCutOff) {
  EXPECT_EQ(verdicts_of("quantities = { q = '1/3' }" + number("q", "0.33") +
                        number("q^2", "0.108") + "\n[witness]\ncause = 'w'\nas_printed = ['q']"),
            "agrees rounding");
}

TEST(Points, AreNotLostWhereTheHypothesesOverflowDouble) {
  EXPECT_EQ(verdicts_of(theorem("u < 1000", "u = [0, 5000]", "given = 'exp(u) > 2'")), "erratum");
}

TEST(Points, WithoutAValueStopAPassAndNameTheMissingHypothesis) {
  const Results results = checked(
      "parameters = { a = -1 }\ndrift = { x = 'a*x' }\nnoise = { x = 'x/10' }\n"
      "equilibria.E = { x = 0 }" +
      theorem("sqrt(u - 1) >= 0", "u = [0, 9]") +
      theorem("ms_index(E) < 1", "a = [-1, 2]", "given = 'abs(a) > 0.1'\npoints = 40"));
  EXPECT_EQ(verdicts(results), "unexplained unexplained");
  EXPECT_THAT(results.claims[0].cause,
              AllOf(HasSubstr("no value at u ="), HasSubstr("u - 1 >= 0")));
  EXPECT_THAT(results.claims[1].cause, HasSubstr("a < 0"));
}

TEST(Points, GetThePrecisionThatTheyNeed) {
  const std::string over = "m = [0.01, 50], T = [0, 3650]";
  EXPECT_EQ(verdicts_of(
                theorem("1 - exp(-m*T) < 1", over, "points = 100") +
                theorem("1/(1 + exp(-m*T)) < 1", "m = 'positive', T = 'positive'", "points = 100") +
                theorem("1 - exp(-m*T) >= 1", "m = [4, 5], T = [190, 200]") +
                theorem("tanh(T) >= 1", "T = [190, 200]")),
            "agrees agrees erratum erratum");
}

TEST(Points, LieWhereStatementsTendToFail) {
  EXPECT_EQ(
      verdicts_of("parameters = { b = 3e-7 }" + theorem("abs(b - 3e-7) > 1e-20", "b = [1e-9, 1]") +
                  theorem("u < 1 - 1e-12", "u = [0, 1]") +
                  theorem("u + v + w > 1e-12", "u = [0, 1], v = [0, 1], w = [0, 1]") +
                  theorem("u < 2e-6 or u > 4e-6", "u = [1e-9, 1e9]") +
                  theorem("u > 0", "u = 'non-negative'")),
      "erratum erratum erratum erratum erratum");
}

TEST(Ties, DoNotDependOnUnitsOrSettleAStrictInequality) {
  EXPECT_EQ(verdicts_of(holds("log(1 + 1e-400) = 2e-400") + holds("exp(1000) + 5 = exp(1000)") +
                        holds("1e-300*sqrt(2)^2 = 2e-300") + holds("sqrt(2)^2 - 2 = 0") +
                        holds("not sqrt(2)^2 < 2") + theorem("sqrt(u)^2 < u", "u = [2, 3]")),
            "erratum erratum agrees agrees unexplained unexplained");
}

TEST(StatementsInDouble, DoNotPassOnEightDigitsOrByRoundingLuck) {
  const std::string delayed =
      "parameters = { s = 1 }\ndrift = { x = '-x(t - 1)' }\nnoise = { x = 's*x' }\n"
      "equilibria.E = { x = 0 }\nquantities = { G = 's^2*(1 + sin(1))/(2*cos(1))' }";
  const auto tried = [](const std::string& statement) {
    return theorem(statement, "s = [0.1, 1]", "points = 5");
  };
  EXPECT_EQ(verdicts_of(delayed + tried("G = ms_index(E)") + tried("G*(1 + 1e-10) = ms_index(E)") +
                        tried("(1e20 + ms_index(E)) - 1e20 < 1e-3")),
            "agrees unexplained erratum");
}

TEST(Digits, AreWorkedForUntilThePrintedPlaceIsKnown) {
  EXPECT_EQ(verdicts_of(number("1 - (1 - exp(-1000))", "5.076e-435") +
                        number("1 - (1 - exp(-1000)) + 0", "5.176e-435")),
            "agrees erratum");
}

TEST(Digits, ThatAreNotKnownAreNotShownAsZeros) {
  EXPECT_EQ(short_value(checked(number("-114119449", "-114119449")).claims[0]), "-114119449");
  EXPECT_EQ(short_value({.value = "-1.14e8"}), "-1.14e8");
  EXPECT_EQ(to_decimal(-114119449, 6), "-1.14119e8");
}

}  // namespace
}  // namespace reprove::paper_file::gate_test
