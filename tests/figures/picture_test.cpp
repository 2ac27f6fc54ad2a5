// What a paper file's figures of sample paths conclude, and what x(T) does.
#include "language/checked.hpp"

namespace reprove::paper_file {
namespace {

using testing::HasSubstr;

ClaimResult picture(const std::string& model, const std::string& settings) {
  return checked(model + "\n[[figures]]\nkind = sample-paths\npaths = 256\n" + settings)
      .claims.at(0);
}

std::string decay(const std::string& drift, const std::string& noise) {
  return "[drift]\nx = " + drift + "\n[noise]\nx = " + noise +
         "\n[history]\nx = 1\n[equilibria.E]\nx = 0";
}

TEST(PictureClaim, CountsAnAbsorbedPathAsConverged) {
  const std::string model = decay("-x/2", "0.3*sqrt(x)");
  const std::string run = "step = 0.02\nhorizon = 30\nconverge = ";
  EXPECT_EQ(picture(model, run + "all").verdict, Verdict::agrees);
  const ClaimResult wrong = picture(model, run + "none");
  EXPECT_EQ(wrong.verdict, Verdict::unexplained);
  EXPECT_THAT(wrong.cause, HasSubstr("but 256 of 256 simulated paths converge"));
}

TEST(PictureClaim, DecidesNothingIfBothStepsAreTooLong) {
  const ClaimResult claim =
      picture(decay("-500*x", "x/10"), "step = 0.01\nhorizon = 3\nconverge = none");
  EXPECT_EQ(claim.verdict, Verdict::unexplained);
  EXPECT_FALSE(claim.holds.has_value());
  EXPECT_THAT(claim.failures, testing::Contains(HasSubstr("use a shorter step")));
}

TEST(PictureClaim, TellsASmallAttractorFromAnEquilibriumThatNoiseStabilises) {
  const std::string run = "step = 0.01\nhorizon = 30\nconverge = all";
  EXPECT_EQ(picture(decay("x*(1 - 1000*x)/20", "x/100"), run).verdict, Verdict::unexplained);
  EXPECT_EQ(picture(decay("x/20 - x^2", "2*x"), run).verdict, Verdict::agrees);
}

TEST(ValueAtATime, IsNeverAnErratumAndNeverPassesIfWrong) {
  const Results results =
      checked("[parameters]\nr = 1\n[drift]\nx = -r*x\n[history]\nx = 1" +
              number("x(50)", "1.92875e-22") + number("1*x(50)", "4.39e-22") +
              number("at(x(50), r = 12)", "2.65040e-261") + number("x(800)", "1.0e-300"));
  EXPECT_EQ(verdicts(results), "agrees unexplained agrees unexplained");
}

}  // namespace
}  // namespace reprove::paper_file
