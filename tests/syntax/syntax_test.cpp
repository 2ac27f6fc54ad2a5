#include "syntax/syntax.hpp"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "syntax/refusal.hpp"
#include "syntax/text.hpp"

namespace reprove {
namespace {

using testing::HasSubstr;

// With every operation in brackets, so that the shape of the tree shows.
void bracket(Syntax& tree) {
  tree.bracketed =
      !tree.children.empty() && tree.kind != Syntax::Kind::call && tree.kind != Syntax::Kind::list;
  for (Syntax& child : tree.children) {
    bracket(child);
  }
}

std::string shape(const std::string& text) {
  Syntax tree = parse_expression(text);
  bracket(tree);
  return to_text(tree);
}

std::string syntax_refusal(const std::string& text) {
  return refusal([&] { parse_expression(text, {"f", 3, 10}); });
}

TEST(ParseExpression, FollowsThePrecedenceOfMathematics) {
  EXPECT_EQ(shape("-x^2"), "(-(x^2))");
  EXPECT_EQ(shape("2^3^2"), "(2^(3^2))");
  EXPECT_EQ(shape("2^-x*y"), "((2^(-x))*y)");
  EXPECT_EQ(shape("a - b*c/d + e"), "(a - (b*c/d) + e)");
  EXPECT_EQ(shape("not a < b <= c or d = e and f"), "((not (a < b <= c)) or ((d == e) and f))");
}

TEST(ParseExpression, ReadsTheSignsOfPrint) {
  EXPECT_EQ(shape("β × S · I − γ**2 ≤ √x ÷ σ₁²"), shape("β*S*I - γ^2 <= sqrt(x)/σ₁^2"));
  EXPECT_EQ(shape("3\\times 10^{-7} + x⁻¹²"), shape("3*10^(-7) + x^-12"));
  EXPECT_EQ(shape("A'*P"), "(transpose(A)*P)");
}

TEST(ParseExpression, KeepsPastedNumbersWhole) {
  EXPECT_EQ(shape("0,704*x + 100 000 - 36.47%"), "((0,704*x) + 100 000 - 36.47%)");
  EXPECT_EQ(shape("2.96 × 10−7*S"), "(2.96 × 10−7*S)");
  EXPECT_EQ(shape("2*10-7"), "((2*10) - 7)");
  EXPECT_EQ(shape("min(0,704)"), "min(0, 704)");
  EXPECT_THAT(syntax_refusal("2×10-7"), HasSubstr("ambiguous"));
  EXPECT_THAT(syntax_refusal("x + 100,000"), HasSubstr("f:3:14: '100,000' is ambiguous"));
}

TEST(ParseExpression, PointsAtTheFault) {
  EXPECT_EQ(syntax_refusal("σ₁ + 2x"), "f:3:16: missing '*' between '2' and 'x'");
  EXPECT_EQ(syntax_refusal("(a)(b)"), "f:3:13: missing '*' between ')' and '('");
  EXPECT_EQ(syntax_refusal("a +\n  b c"), "f:4:5: missing '*' between 'b' and 'c'");
  EXPECT_EQ(syntax_refusal("a*(b + c"), "f:3:12: this '(' is never closed");
  EXPECT_EQ(syntax_refusal("a)"), "f:3:11: this ')' closes nothing");
  EXPECT_EQ(syntax_refusal("a +"), "f:3:13: the expression stops after '+'");
  EXPECT_EQ(syntax_refusal(" "), "f:3:11: the expression is empty");
  EXPECT_THAT(syntax_refusal("|x|"), HasSubstr("abs(x)"));
}

TEST(ParseExpression, LimitsNestingButNotLength) {
  for (const char* opener : {"(", "-", "2^", "not ", "f(", "[", "√"}) {
    std::string text;
    for (int i = 0; i < 1000; ++i) {
      text += opener;
    }
    EXPECT_THAT(syntax_refusal(text + "1"), HasSubstr("at most 200 deep")) << opener;
  }
  std::string sum = "x";
  for (int i = 0; i < 5000; ++i) {
    sum += "+x";
  }
  EXPECT_EQ(parse_expression(sum).children.size(), 5001U);
}

TEST(ParseExpression, ReadsItsOwnTextAsTheSameTree) {
  EXPECT_TRUE(rc::check([] {
    const auto operand = rc::gen::element<std::string>("x", "2.50", "E.σ₁", "f(x, 1)", "(a − b)",
                                                       "-y", "[1, 2]", "√z", "x²", "A'");
    const auto sign = rc::gen::element<std::string>("+", "−", "·", "/", " ≤ ", " and ", " or not ");
    std::string text = *operand;
    for (int n = *rc::gen::inRange(0, 12); n > 0; --n) {
      text += *sign;
      text += *operand;
    }
    RC_ASSERT(shape(to_text(parse_expression(text))) == shape(text));
    RC_ASSERT(shape(shape(text)) == shape(text));
  }));
}

TEST(CanonicalName, SpellsOutGreekAndSubscripts) {
  EXPECT_EQ(canonical_name("σ₁"), "sigma1");
  EXPECT_EQ(canonical_name("sigma_1"), "sigma1");
  EXPECT_EQ(canonical_name("\u00B5"), "mu");
  EXPECT_EQ(canonical_name("Λ"), "Lambda");
  EXPECT_EQ(canonical_name("𝛽"), "beta");
  EXPECT_EQ(canonical_name("a1_2"), "a1_2");
}

}  // namespace
}  // namespace reprove
