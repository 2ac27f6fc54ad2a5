// The standard theorems on the textbook models, as a referee would state them. Each claim in
// models/ has an id that ends in what it must get: proved, refuted or open.
#include <filesystem>

#include "language/checked.hpp"
#include "support/files.hpp"

namespace reprove::paper_file {
namespace {

using testing::EndsWith;
using testing::HasSubstr;

std::string model_text(const std::string& name) {
  return read_file(std::filesystem::path(REPROVE_SOURCE_DIR) / "tests/papers_proofs/models" /
                   (name + ".toml"));
}

std::string fact_of(const ClaimResult& claim, const std::string& label) {
  const auto fact = std::ranges::find(claim.facts, label, &Fact::label);
  return fact == claim.facts.end() ? "" : fact->text;
}

class Models : public testing::TestWithParam<const char*> {};

TEST_P(Models, GetTheirProofs) {
  for (const ClaimResult& claim : checked(model_text(GetParam())).claims) {
    const bool is_open = claim.evidence == Evidence::sampled;
    EXPECT_EQ(claim.verdict, claim.id.ends_with(".refuted") ? Verdict::erratum : Verdict::agrees)
        << claim.id;
    EXPECT_EQ(is_open, claim.id.ends_with(".open")) << claim.id << fact_of(claim, "not proved");
    EXPECT_EQ(is_open, !fact_of(claim, "not proved").empty()) << claim.id;
  }
}

INSTANTIATE_TEST_SUITE_P(Textbook, Models,
                         testing::Values("harvest", "predator_prey", "saturation", "seir", "sirs",
                                         "sis", "vector_host"),
                         [](const auto& test) { return std::string(test.param); });

ClaimResult judged(const std::string& claim, const std::string& before = "") {
  return checked("format = 1\n" + before + "\n[[claims]]\nid = \"c\"\n" + claim).claims.at(0);
}

TEST(Proofs, StateTheirMethodAndTheirDomain) {
  const ClaimResult claim =
      judged(R"(theorem = "q*x + y > E.z"
                given = "y >= h"
                over = { x = "positive", y = [0, 3], h = "non-negative" })",
             R"(parameters = { q = { value = "0.50", rounded = true }, h = "1" }
                drift = { z = "h/2 - z" }
                equilibria.E = { z = "0.4" })");
  EXPECT_THAT(fact_of(claim, "proved by"), HasSubstr("the signs of coefficients"));
  EXPECT_THAT(fact_of(claim, "proved for"), HasSubstr("x > 0, 0 < y < 3, h ≥ 0"));
  EXPECT_THAT(fact_of(claim, "proved for"), HasSubstr("given y >= h"));
  EXPECT_THAT(fact_of(claim, "proved for"), HasSubstr("q = 0.5 (as printed"));
  EXPECT_THAT(fact_of(claim, "proved for"), EndsWith("as they do at every point tried"));
}

TEST(Proofs, FindWhatSamplingMisses) {
  const ClaimResult needle = judged(R"(theorem = "(x - 0.123456)^2 + (y - 0.654321)^2 > 1e-14"
                                       over = { x = [0, 1], y = [0, 1] })");
  EXPECT_EQ(needle.verdict, Verdict::erratum);
  EXPECT_THAT(needle.cause, HasSubstr("x = 0.123456"));

  const ClaimResult pole = judged(R"(formula = "(x^2 - 1.69)/(x - 1.3) = x + 1.3"
                                     over = { x = [0, 3] })");
  EXPECT_EQ(pole.verdict, Verdict::unexplained);
  EXPECT_THAT(pole.cause, HasSubstr("has no value at x = 1.3"));

  const ClaimResult irrational = judged(R"(theorem = "(x^2 - 2)^2 > 0"
                                           over = { x = "positive" })");
  EXPECT_EQ(irrational.verdict, Verdict::unexplained);
  EXPECT_THAT(irrational.cause, HasSubstr("x = 1.414213562"));
}

// At another value that q may have had, the needle is elsewhere or nowhere.
TEST(Proofs, AccuseOnlyThroughTheGate) {
  const ClaimResult claim = judged(R"(theorem = "(x - 0.123456)^2 + q - 0.5 > 0"
                                      over = { x = [0, 1] })",
                                   R"(parameters = { q = { value = "0.50", rounded = true } })");
  EXPECT_EQ(claim.verdict, Verdict::unexplained);
}

}  // namespace
}  // namespace reprove::paper_file
