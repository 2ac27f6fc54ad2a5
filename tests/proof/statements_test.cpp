// Known truths are proved, and their nearest false neighbours are not.
#include "proof/problems.hpp"

namespace reprove::proof {
namespace {

using enum Attempt::Outcome;
using testing::HasSubstr;

TEST(Identities, HaveOneNormalForm) {
  EXPECT_EQ(outcome({any(x), any(y)},
                    equal(pow(x + y, 3) - pow(x - y, 3), 6 * square(x) * y + 2 * pow(y, 3))),
            proved);
  EXPECT_EQ(outcome({any(x)}, equal(square(x + 1), square(x) + 2 * x + 1 + 1e-70_x)), refuted);
  EXPECT_EQ(outcome({any(x), any(y)}, equal(exp(x - 2 * y) * square(exp(y)), exp(x))), proved);
  EXPECT_EQ(outcome({any(x)}, equal(square(cosh(x)) - square(sinh(x)), 1)), proved);
  EXPECT_EQ(outcome({any(x)}, equal(square(cos(x)) + square(sin(-x)), 1)), proved);
  EXPECT_EQ(outcome(all_positive({x, y}), equal(log(6 * x / y), log(2 * x) + log(3 / y))), proved);
  EXPECT_EQ(outcome(all_positive({x, a}), equal(pow(x, a + 1), x * pow(x, a))), proved);
  EXPECT_EQ(outcome({any(x), any(y)},
                    equal(sin(2 * x - y), 2 * sin(x) * cos(x) * cos(y) - cos(2 * x) * sin(y))),
            proved);
  EXPECT_EQ(outcome({any(x)}, equal(cos(pi() - x), -cos(x))), proved);
  EXPECT_EQ(outcome({positive(x)}, equal(pow(pow(x, Expr(1) / 3), 3), x)), proved);
  EXPECT_EQ(outcome(all_positive({x, y}), equal(sqrt(x) * sqrt(y), sqrt(x * y))), proved);
}

TEST(Identities, KeepToTheDomainsOfTheirFunctions) {
  EXPECT_EQ(outcome({any(x)}, equal(sqrt(square(x)), abs(x))), proved);
  EXPECT_EQ(outcome({any(x)}, equal(sqrt(square(x)), x)), refuted);
  EXPECT_EQ(outcome({any(x)}, equal(square(sqrt(x)), x)), refuted);
  EXPECT_EQ(outcome({non_negative(x)}, equal(square(sqrt(x)), x)), proved);
  EXPECT_EQ(outcome({non_negative(x)}, equal(exp(log(x)), x)), refuted);
  EXPECT_EQ(outcome({any(x)}, equal(log(square(x)), 2 * log(abs(x))), !equal(x, 0)), proved);
  EXPECT_NE(outcome({any(x)}, equal(pow(x, 1.5_x), x * sqrt(abs(x)))), proved);
}

TEST(Denominators, MustNotVanishEvenWhereTheyCancel) {
  const Condition cancels = equal((square(x) - 1) / (x - 1), x + 1);
  const Attempt attempt = prove({{between(x, 0, 3)}, always(), cancels});
  EXPECT_EQ(attempt.outcome, refuted);
  EXPECT_EQ(attempt.point.at("x"), 1);
  EXPECT_EQ(outcome({between(x, 1, 3)}, cancels), proved);
  EXPECT_EQ(outcome({positive(x)}, equal(0 * (1 / (x - 2)), 0)), refuted);
  EXPECT_EQ(outcome({any(x)}, equal(pow(x, -2) * square(x), 1)), refuted);
}

TEST(Logic, ReachesOnlyWhatThePointReaches) {
  EXPECT_EQ(outcome({any(x)}, x <= 0 || 1 / x > 0), proved);
  EXPECT_EQ(outcome({any(x)}, 1 / x > 0 || x <= 0), refuted);
  EXPECT_EQ(outcome({any(x)}, select(x > 0, sqrt(x), -x) >= 0), proved);
  EXPECT_EQ(outcome({any(x)}, provided(x > 0, 1, "x is not positive") > 0), refuted);
  // A hypothesis that has no value is not met.
  EXPECT_EQ(outcome({any(x)}, x > 0, sqrt(x) > 1), proved);
}

TEST(Inequalities, AreStrictOnlyWhereTheyAre) {
  EXPECT_EQ(outcome({positive(x)}, x + 1 / x >= 2), proved);
  EXPECT_EQ(outcome({positive(x)}, x + 1 / x > 2), refuted);
  EXPECT_EQ(outcome({positive(x)}, x + 1 / x > 2, !equal(x, 1)), proved);
  EXPECT_EQ(outcome({positive(x)}, x - 1 - log(x) > 0), refuted);
  EXPECT_EQ(outcome({positive(x)}, x - 1 - log(x) > 0, !equal(x, 1)), proved);
  EXPECT_EQ(outcome({non_negative(x), positive(y)}, x * y > 0), refuted);
  EXPECT_EQ(outcome({between(x, 0, 1)}, square(x) < x), proved);
  EXPECT_EQ(outcome({positive(x), between(y, 0, x)}, y / x < 1), proved);
}

TEST(Inequalities, OfTheTextbooks) {
  EXPECT_EQ(outcome(all_positive({x, y, z}), 4 - 1 / x - x / y - y / z - z <= 0), proved);
  EXPECT_EQ(outcome(all_positive({x, y, z}), 4.001_x - 1 / x - x / y - y / z - z <= 0), refuted);
  EXPECT_EQ(outcome(all_positive({x, y}), sqrt(x * y) <= (x + y) / 2), proved);
  EXPECT_EQ(outcome({any(a), any(b), any(x), any(y)},
                    square(a * x + b * y) <= (square(a) + square(b)) * (square(x) + square(y))),
            proved);
  EXPECT_EQ(outcome(all_positive({x, y, z}),  // Nesbitt
                    x / (y + z) + y / (x + z) + z / (x + y) >= 1.5_x),
            proved);
  EXPECT_EQ(outcome({any(x)}, exp(x) >= 1 + x), proved);
  EXPECT_EQ(outcome(all_positive({x, y, z}), 1 - x * y / z + log(x) + log(y) <= log(z)), proved);
  EXPECT_EQ(outcome({positive(x)}, x * exp(-x) <= exp(Expr(-1))), proved);
  EXPECT_EQ(outcome(all_positive({x, a}), x - a - a * log(x) + a * log(a) >= 0), proved);
  EXPECT_EQ(outcome(all_positive({a, b, c}), iff(b * exp(-c) > a, c < log(b / a))), proved);
}

TEST(Needles, AreFound) {
  const Ranges square_of_one{between(x, 0, 1), between(y, 0, 1)};
  EXPECT_EQ(outcome(square_of_one, square(x - 0.123456_x) + square(y - 0.654321_x) > 1e-14_x),
            refuted);
  EXPECT_EQ(outcome({positive(x)}, square(x) < 1e30_x * (1 + x)), refuted);
  EXPECT_EQ(outcome(square_of_one, exp(-1e12_x * square(x - 0.3141_x)) < 0.5_x), refuted);
  EXPECT_EQ(outcome({positive(x)}, log(x) < 100), refuted);
  // False at √2 alone.
  EXPECT_EQ(outcome({positive(x)}, square(square(x) - 2) > 0), doubted);
}

TEST(Hypotheses, MustBeMetSomewhere) {
  const Attempt vacuous = prove({{any(x)}, square(x) < 0, x > 0});
  EXPECT_EQ(vacuous.outcome, open);
  EXPECT_THAT(vacuous.account, HasSubstr("no point is verified to meet the hypotheses"));
  const Attempt on_a_curve = prove({all_positive({x, y}), equal(x * y, 1), x + y >= 2});
  EXPECT_EQ(on_a_curve.outcome, proved);
  EXPECT_EQ(on_a_curve.point.at("x") * on_a_curve.point.at("y"), 1);
}

TEST(Boxes, ProveWhatHoldsWithAMargin) {
  const Ranges box{between(x, 0, 10), between(y, 0, 3)};
  const Expr f = x * exp(-x) + 0.1_x * sin(3 * y);  // at most 1/e + 0.1 = 0.46788
  const Attempt attempt = prove({box, always(), f < 0.5_x});
  EXPECT_EQ(attempt.outcome, proved);
  EXPECT_THAT(attempt.account, HasSubstr("interval arithmetic"));
  EXPECT_NE(outcome(box, f < 0.4678_x), proved);
  EXPECT_NE(outcome(box, 1 / (exp(x) - 2) > 0 || f < 0.5_x), proved);
}

TEST(Inputs, KeepTheirValuesUnlessTheyVary) {
  const Bindings inputs{{"a", 2}, {"x", 5}};
  EXPECT_EQ(prove({{positive(x)}, always(), a * x > x, inputs}).outcome, proved);
  EXPECT_EQ(prove({{positive(x)}, always(), x > a, inputs}).outcome, refuted);
}

TEST(Budget, StopsAtTheSameStepEveryTime) {
  const Problem problem{all_positive({x, y, z}), always(), pow(x + y + z, 3) >= 27 * x * y * z};
  const Attempt whole = prove(problem);
  ASSERT_EQ(whole.outcome, proved);
  EXPECT_EQ(prove(problem, {}, whole.work).outcome, proved);
  const Attempt short_of_it = prove(problem, {}, whole.work - 1);
  EXPECT_EQ(short_of_it.outcome, open);
  EXPECT_THAT(short_of_it.account, HasSubstr("budget"));
  EXPECT_EQ(outcome({positive(x)}, pow(x + 1, 1'000'000) > 0), open);
}

TEST(Matrices, AreSeenThrough) {
  const Matrix m{{a, b, 0}, {b, c, x}, {0, x, y}};
  const Ranges all{any(a), any(b), any(c), any(x), any(y)};
  EXPECT_EQ(outcome(all, equal(det(m), a * c * y - a * square(x) - square(b) * y)), proved);
  EXPECT_EQ(outcome(all, equal(inverse(m) * m, identity(3)), is_positive_definite(m)), proved);
  EXPECT_EQ(outcome(all, equal(inverse(m) * m, identity(3))), refuted);

  // s³ + as² + bs + c.
  const LinearSystem cubic{{{0, 1, 0}, {0, 0, 1}, {-c, -b, -a}}, Matrix(3, 3), {}};
  EXPECT_EQ(outcome(all_positive({a, b, c}), iff(is_stable(cubic), a * b > c)), proved);
  EXPECT_EQ(outcome(all_positive({a, b, c}), iff(is_stable(cubic), a * b >= c)), refuted);

  const LinearSystem crossed{{{0, a}, {b, 0}}, Matrix(2, 2), {}};
  EXPECT_EQ(outcome(all_positive({a, b}), equal(root_re(crossed, 1), sqrt(a * b))), proved);
}

TEST(MeanSquare, IsAlgebraicWithoutDelays) {
  // x″ + ax′ + bx = cx·ẇ is stable in mean square exactly if c² < 2ab.
  const LinearSystem oscillator{{{0, 1}, {-b, -a}}, {{0, 0}, {c, 0}}, {}};
  const Ranges all = all_positive({a, b, c});
  EXPECT_EQ(outcome(all, equal(ms_index(oscillator), square(c) / (2 * a * b))), proved);
  EXPECT_EQ(outcome(all, iff(is_mean_square_stable(oscillator), square(c) < 2 * a * b)), proved);
  EXPECT_EQ(outcome(all, is_mean_square_stable(oscillator)), refuted);

  const LinearSystem delayed{{{-a}}, {{0}}, {{Kernel::discrete(c), {{b}}, {{0}}}}};
  const Attempt attempt = prove({all, b < a, is_stable(delayed)});
  EXPECT_EQ(attempt.outcome, open);
  EXPECT_THAT(attempt.account, HasSubstr("no algebraic form"));
}

TEST(Roots, OfNewtonsMethodMayBeAnySolution) {
  const Expr root = solve({square(x) - a}, {x}, {1})[0];
  const Attempt attempt = prove({{positive(a)}, always(), equal(pow(root, 4), square(a))});
  EXPECT_EQ(attempt.outcome, proved);
  EXPECT_TRUE(attempt.assumes_roots);
  EXPECT_EQ(outcome({positive(a)}, root > 0), open);
  EXPECT_EQ(outcome({positive(a)}, equal(provided(root > 0, root, "none"), sqrt(a))), proved);
  // Two calls need not reach one root.
  EXPECT_NE(outcome({positive(a)}, equal(root, solve({square(x) - a}, {x}, {-1})[0])), proved);
}

}  // namespace
}  // namespace reprove::proof
