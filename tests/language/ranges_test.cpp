// The ranges over which a formula or a theorem is stated.
#include "language/checked.hpp"

namespace reprove::paper_file {
namespace {

std::string over_x(const std::string& range, const std::string& statement) {
  return "\n[[claims]]\nid = 'c'\ntheorem = '" + statement + "'\nover = { x = " + range + " }";
}
std::string verdict_over(const std::string& range, const std::string& statement) {
  return verdicts(checked(over_x(range, statement)));
}

TEST(Ranges, MayBeUnbounded) {
  EXPECT_EQ(verdict_over("'positive'", "x + 1/x >= 2"), "agrees");
  EXPECT_EQ(verdict_over("'positive'", "x < 1e6"), "erratum");
  EXPECT_EQ(verdict_over("'any'", "x^2 + 1 > x"), "agrees");
  EXPECT_EQ(verdict_over("'any'", "x > -1000"), "erratum");
  EXPECT_EQ(verdict_over("[1, 'inf']", "x^2 > x"), "agrees");
  EXPECT_EQ(verdict_over("['-inf', -1]", "x^3 < x"), "agrees");
  EXPECT_EQ(verdict_over("['-inf', 'inf']", "x^3 < x"), "erratum");
}

TEST(Ranges, AreOpenUnlessTheyAreOneValue) {
  EXPECT_EQ(verdict_over("[0, 1]", "x*(1 - x) > 0"), "agrees");
  EXPECT_EQ(verdict_over("[2, 2]", "x^2 = 4"), "agrees");
  EXPECT_EQ(verdict_over("[2, 2]", "x^2 = 5"), "erratum");
}

TEST(Ranges, AreRefusedIfTheyMakeNoSense) {
  EXPECT_THAT(refusal_of(over_x("['inf', 0]", "x > 0")), testing::HasSubstr("runs backwards"));
  EXPECT_THAT(refusal_of(over_x("'postive'", "x > 0")), testing::HasSubstr("\"positive\""));
}

}  // namespace
}  // namespace reprove::paper_file
