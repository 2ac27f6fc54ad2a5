// Equilibria keep their identity. Every value is from a closed form.
#include "language/checked.hpp"

namespace reprove::paper_file {
namespace {

using testing::HasSubstr;

std::string model_file(const std::string& parameters, const std::string& drift,
                       const std::string& guess) {
  return "format = 1\nparameters = { " + parameters + " }\ndrift = { " + drift +
         " }\nequilibria.E = { " + guess + " }\n";
}

ClaimResult only_claim(const std::string& text, const Options& options = {}) {
  return checked(text, options).claims.at(0);
}

const std::string sis = model_file("b = 1.5", "I = 'b*I*(1 - I) - I'", "I = 0.33");

TEST(Identity, AnEquilibriumIsFollowedOverDecadesAndThroughACrossing) {
  expect_all_agree(sis + number("at(E.I, b = 4)", "0.7500") +
                   number("at(E.I, b = 1e9)", "0.999999999") +
                   number("at(E.I, b = 0.5)", "-1.000") + number("at(E.I, b = 1)", "0.0000") +
                   number("at(E.I, b = 1 + 1e-12)", "1.00000e-12") +
                   number("at(E.I, b = 1 - 1e-12)", "-1.00000e-12"));
  EXPECT_EQ(verdicts(checked(sis + number("at(E.I, b = 4)", "0.0000"))), "erratum");
  EXPECT_EQ(only_claim(sis + number("E.I", "0.3333"), {.set = {"b=4"}}).value, "0.75");
}

TEST(Identity, ItGoesStraightThroughACrossingAwayFromZero) {
  expect_all_agree(model_file("p = 2", "x = '(x - p^2)*(1 - x)'", "x = 4.2") +
                   number("at(E.x, p = 0.5)", "0.2500") + number("at(E.x, p = -3)", "9.000"));
}

TEST(Identity, BranchesThatAreCloseBesideTheirSizeAreToldApart) {
  expect_all_agree(
      model_file("a = 1, b = 2", "x = '(x - 100 - a^2/50)*(x - 100 - b/50)'", "x = 100.019") +
      number("at(E.x, a = 3.83)", "100.29338") +
      number("at(E.x, a = 2.21, b = 1.49)", "100.09768"));
  expect_all_agree(
      model_file("a = 1, b = 2", "x = '(x - a - a^2/1000)*(x - a - b/1000)'", "x = 1.00099") +
      number("at(E.x, a = 5.15)", "5.1765225") +
      number("at(E.x, a = 2.29, b = 0.764)", "2.2952441"));
}

TEST(Identity, ItTurnsWhereTwoBranchesOnlyNearlyCross) {
  // With immigration the endemic branch stays positive: it is about e/(1 − b) for b < 1.
  expect_all_agree(model_file("b = 2, e = 1e-9", "I = 'e + b*I*(1 - I) - I'", "I = 0.5") +
                   number("at(E.I, b = 0.5)", "2.0000e-9"));
}

TEST(Identity, PastAFoldOrAPoleThereIsNoValue) {
  const std::string cubic = model_file("p = 0", "x = 'p + x - x^3'", "x = 1.1");
  const ClaimResult gone = only_claim(cubic + number("at(E.x, p = -6)", "-2.000"));
  EXPECT_EQ(gone.verdict, Verdict::unexplained);
  EXPECT_THAT(gone.undefined + gone.cause, HasSubstr("fold near p = -0.3849"));
  EXPECT_EQ(verdicts(checked(model_file("p = 2", "x = '1 - (p - 1)*x'", "x = 1") +
                             number("at(E.x, p = 0.5)", "2.000"))),
            "unexplained");
}

TEST(Identity, ItDoesNotComeDownOnAnotherBranchAtAPole) {
  // Coexistence is at x = (1 − a)/(1 − ab) = 0.3697; the way there passes ab = 1.
  const std::string competition = model_file(
      "a = 0.5, b = 0.5", "x = 'x*(1 - x - a*y)', y = 'y*(1 - y - b*x)'", "x = 0.6, y = 0.6");
  EXPECT_EQ(verdicts(checked(competition + number("at(E.x, a = 1.98, b = 1.8438)", "0.3697"))),
            "unexplained");
}

TEST(Axis, ARootOnItIsNotStableAndAccusesNobody) {
  const std::string threshold = model_file("b = 1", "I = 'b*I*(1 - I) - I'", "I = 0");
  EXPECT_EQ(verdicts(checked(threshold + holds("not stable(E)") + holds("stable(E)") +
                             holds("at(stable(E), b = 1.001)"))),
            "agrees unexplained erratum");
}

TEST(Identity, ItBendsWithAKinkOfTheDrift) {
  expect_all_agree(model_file("a = 1", "x = 'a - x - min(x, 1)'", "x = 0.4") +
                   number("at(E.x, a = 5)", "4.000"));
}

TEST(Identity, StatesOfVeryDifferentSizesAndZerosKeepTheirDigits) {
  const std::string sir = "S = 'L - b*S*I - m*S', I = 'b*S*I - (g + m)*I'";
  const std::string rates = "L = 2e7, b = 1e-9, g = 0.1, m = 0.02";
  expect_all_agree(model_file(rates, sir, "S = 2e8, I = 1e8") +
                   number("at(E.S, b = 1e-3)", "120.000") +
                   number("at(E.I, b = 1e-3, L = 2.400012)", "1.0000e-4"));
  expect_all_agree(model_file(rates, sir, "S = 9e8, I = 0") + holds("at(E.I, b = 1.2e-10) = 0") +
                   number("critical(E, b, 0, 1)", "1.2000000000000000000e-10"));
}

TEST(Guess, TheNearestRootIsTakenAndOneBetweenTwoAccusesNobody) {
  const auto logistic_from = [](const std::string& guess) {
    return model_file("K = 1", "x = 'x*(1 - x/K)'", "x = " + guess);
  };
  expect_all_agree(logistic_from("0.5") + number("E.x", "1.000"));
  expect_all_agree(logistic_from("0.01") + number("E.x", "0.000"));
  EXPECT_EQ(verdicts(checked(logistic_from("0.01") + number("E.x", "1.000"))), "unexplained");
  EXPECT_EQ(verdicts(checked(logistic_from("0") + number("E.x", "1.000"))), "erratum");
  const Results between = checked(logistic_from("0.2") + number("E.x", "1.000"));
  EXPECT_EQ(verdicts(between), "unexplained");
  EXPECT_THAT(between.notes, testing::Contains(HasSubstr("could mean")));
}

TEST(Guess, OneThatMayMeanAnotherRootPassesNoStatement) {
  EXPECT_EQ(verdicts(checked(model_file("K = 1", "x = 'x*(1 - x/K)'", "x = 0.2") +
                             holds("not stable(E)") + number("critical(E, K, -1, 2)", "5.00"))),
            "unexplained unexplained");
  EXPECT_EQ(verdicts(checked(model_file("K = 1000", "x = 'x*(1 - x/K)'", "x = 1") +
                             holds("not stable(E)"))),
            "unexplained");
  // Below the threshold the endemic guess falls on the disease-free state.
  EXPECT_EQ(verdicts(checked(model_file("b = 0.1", "I = 'b*I*(1 - I) - 0.2*I'", "I = 0.3") +
                             number("at(E.I, b = 0.4)", "0.500"))),
            "unexplained");
}

TEST(Guess, ItMayMeanARootThatOnlyUnroundedInputsHave) {
  // The budworm's outbreak state exists from r = 0.384.
  const std::string budworm = "x = 'r*x*(1 - x/10) - x^2/(1 + x^2)'";
  EXPECT_NE(verdicts(checked(model_file("r = { value = 0.38, rounded = true }", budworm, "x = 3") +
                             number("E.x", "5.029"))),
            "erratum");
  EXPECT_EQ(verdicts(checked(model_file("r = 0.38", budworm, "x = 3") + number("E.x", "5.029"))),
            "erratum");
}

TEST(Totals, OneThatIsAParameterMovesWithIt) {
  const auto closed = [](const std::string& guess) {
    return model_file("b = 0.5, g = 0.2, N = 1000", "S = '-b*S*I/N + g*I', I = 'b*S*I/N - g*I'",
                      guess);
  };
  expect_all_agree(closed("S = 400, I = 600") + number("at(E.I, N = 2000)", "1200.0"));
  EXPECT_EQ(verdicts(checked(closed("S = 400, I = 500") + number("E.I", "600.0"))), "unexplained");
}

TEST(Changes, APitchforkAndADegenerateEndAreFound) {
  expect_all_agree(model_file("p = 2", "x = 'p*x - x - x^3'", "x = 1.1") +
                   number("critical(E, p, 0, 3)", "1.000000000000"));
  expect_all_agree(model_file("b = 3e-10", "I = 'b*I*(1e10 - I) - I'", "I = 7e9") +
                   number("critical(E, b, 0, 1)", "1.00000e-10"));
}

TEST(Guess, OneThatFindsNoRootIsAFaultOnlyWhereItIsUsed) {
  const std::string none = model_file("a = 1", "x = 'a + x^2'", "x = 3");
  expect_all_agree(none + number("a", "1"));
  EXPECT_THAT(refusal_of(none + number("E.x", "1")), HasSubstr("finds no root"));
}

TEST(Guess, SingularRootsAreFound) {
  expect_all_agree(model_file("a = 1", "x = '-a*x^3'", "x = 0.1") + number("E.x", "0.000000") +
                   holds("not stable(E)"));
  expect_all_agree(model_file("a = 2", "x = '(x^2 - a)^2'", "x = 1.3") +
                   number("E.x", "1.41421356"));
  expect_all_agree(
      model_file("b = 2", "S = '1 - S - b*S*I^1.5', I = 'b*S*I^1.5 - 3*I'", "S = 0.9, I = 0.001") +
      holds("E.I = 0 and stable(E)"));
}

TEST(Totals, TheGuessPicksTheMemberOfAContinuum) {
  const std::string closed = model_file("b = 0.5, g = 0.2, N = 1000",
                                        "S = '-b*S*I/(S + I) + g*I', I = 'b*S*I/(S + I) - g*I'",
                                        "S = '0.45*N', I = '0.55*N'");
  expect_all_agree(closed + number("at(E.I, b = 2, N = 50)", "45.00") +
                   number("critical(E, b, 0.1, 1)", "0.200000") +
                   number("root_re(E, 2)", "-0.3000"));
  const ClaimResult stable = only_claim(closed + holds("stable(E)"));
  EXPECT_EQ(stable.verdict, Verdict::unexplained);
  EXPECT_THAT(stable.cause, HasSubstr("continuum"));
  // y·S + B is conserved.
  expect_all_agree(
      model_file("y = 0.5, k = 1", "S = '(k - S)*B/y', B = '(S - k)*B'", "S = 2, B = 3") +
      number("E.B", "3.500") + number("at(E.B, y = 2, k = 0.5)", "6.000"));
}

TEST(Totals, AContinuumThatNoTotalResolvesIsRefused) {
  EXPECT_THAT(refusal_of(model_file("b = 1", "S = '-b*S*I', I = 'b*S*I - I', R = 'I'",
                                    "S = 0.5, I = 0.001, R = 0") +
                         number("E.S", "0.499")),
              HasSubstr("continuum"));
}

TEST(Quantities, AReplacedOneMovesAClosedFormOrLeavesNoValue) {
  const std::string file = model_file("K = 1", "x = 'x*(1 - x/C)'", "x = '2*K'") +
                           "quantities = { C = '2*K', D = '3*K' }";
  expect_all_agree(file + number("at(E.x, C = 7)", "7.000"));
  EXPECT_THAT(only_claim(file + number("at(E.x, D = 7)", "7.000")).undefined,
              HasSubstr("cannot replace the quantity 'D'"));
}

TEST(Quantities, AReplacedOneLeavesNoTraceInLaterClaims) {
  expect_all_agree(model_file("p = 1", "x = '(x - C)*(x - C - 1)'", "x = 0.9") +
                   "quantities = { C = 'p' }" + number("at(E.x, C = 2.05)", "2.050") +
                   number("at(E.x, p = 1.05)", "1.050"));
}

TEST(Changes, FoldsCrossingsAndHopfPointsHaveAllTheirDigits) {
  const std::string harvest = model_file("H = 0.1", "x = 'x*(1 - x) - H'", "x = 0.9");
  expect_all_agree(harvest + number("critical(E, H, 0, 1)", "0.2500000000000000000000000"));
  EXPECT_EQ(verdicts(checked(harvest + number("critical(E, H, 0, 1)", "0.25002"))), "erratum");
  expect_all_agree(model_file("K = 8", "x = 'x*(1 - x/K) - 1'", "x = 7") +
                   number("critical(E, K, 1, 9)", "4.000000"));
  expect_all_agree(model_file("H = 0.1", "x = 'x*(1 - x) - H'", "x = '1/2 + sqrt(1/4 - H)'") +
                   number("critical(E, H, 0, 1)", "0.25000000000000000000"));
  expect_all_agree(sis + number("critical(E, b, 0, 3)", "1.0000000000000000000000000"));
  expect_all_agree(
      model_file("b = 1", "x = '1 - (b + 1)*x + x^2*y', y = 'b*x - x^2*y'", "x = 1, y = 1.1") +
      number("critical(E, b, 0.5, 5)", "2.0000000000000000000000000"));
}

TEST(Kinks, HaveNoLinearPart) {
  EXPECT_EQ(verdicts(checked(model_file("a = 3", "x = '-x + a*max(0, x)'", "x = 0") +
                             holds("stable(E)"))),
            "unexplained");
  EXPECT_EQ(verdicts(checked(model_file("s = 1", "x = '-x'", "x = 0") +
                             "noise = { x = 's*max(0, x)' }" + number("ms_index(E)", "0.5"))),
            "unexplained");
}

}  // namespace
}  // namespace reprove::paper_file
