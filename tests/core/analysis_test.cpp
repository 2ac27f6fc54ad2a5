#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "expression/evaluator.hpp"
#include "reprove/model.hpp"
#include "support/errors.hpp"

namespace reprove::analysis_test {
namespace {

const Expr x = symbol("x");
const Expr y = symbol("y");

Rational exactly(const Expr& f) { return Evaluator<Rational>()(f); }
bool holds(const Condition& statement) { return Evaluator<Rational>()(statement) == Truth::yes; }

Matrix any_matrix(std::size_t n) {
  Matrix a(n, n);
  for (std::size_t i = 0; i < n * n; ++i) {
    a(i / n, i % n) = *rc::gen::resize(100, rc::gen::inRange(-5, 6));
  }
  return a;
}

// L U with unit triangular factors, so that it has an inverse.
Matrix any_invertible_matrix(std::size_t n) {
  Matrix lower = any_matrix(n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = i; j < n; ++j) {
      lower(i, j) = i == j ? 1 : 0;
    }
  }
  return lower * transpose(lower);
}

TEST(Solve, EnclosesARootToAThousandDigits) {
  const PrecisionScope precision(1000);
  const std::vector<Expr> root = solve({square(x) + square(y) - 1, 3 * x - 1}, {x, y}, {1, 1});
  Evaluator<Interval> enclose;
  EXPECT_TRUE(enclose(root[0]).contains(Rational(1) / 3));
  EXPECT_TRUE(enclose(square(root[1])).contains(Rational(8) / 9));
  EXPECT_TRUE(enclose(root[1]).width() < Real(power_of_ten(-995)));
}

TEST(Solve, ConvergesWherePlainNewtonOvershoots) {
  EXPECT_NEAR(Evaluator<double>()(solve({atan(x - 1)}, {x}, {20})[0]), 1, 1e-14);
  EXPECT_NEAR(Evaluator<double>()(solve({log(x)}, {x}, {50})[0]), 1, 1e-14);
}

TEST(Solve, ProvesARootAtTheOrigin) {
  const Interval root = Evaluator<Interval>()(solve({sin(x) + x * x}, {x}, {0.3_x})[0]);
  EXPECT_TRUE(root.contains(0));
  EXPECT_LT(to_double(root.width()), 1e-45);
}

TEST(Solve, EnclosesTheRootsForAWholeBoxOfParameters) {
  Evaluator<Interval> enclose;
  enclose.bind("y", Interval(Real(3.61), Real(4.41)));
  const Interval root = enclose(solve({square(x) - y}, {x}, {1})[0]);
  EXPECT_TRUE(root.contains(Rational(1901) / 1000) && root.contains(Rational(2099) / 1000));
  EXPECT_LT(to_double(root.width()), 0.3);
}

// For y > 1 there is no root, which the slope of 1 on both sides of the jump does not show.
TEST(Solve, ProvesNothingAcrossAJump) {
  for (const Expr& jump : {select(x < 1, Expr(0), Expr(10)), 10 * (x >= 1).indicator()}) {
    const Expr root = solve({x - y + jump}, {x}, {0})[0];
    Evaluator<Interval> enclose;
    enclose.bind("y", Interval(Real(0.5), Real(1.3)));
    EXPECT_THROW(enclose(root), NotProved);
    enclose.bind("y", Interval(Real(0.5), Real(0.7)));
    EXPECT_TRUE(enclose(root).contains(Rational(3) / 5));
  }
}

TEST(Solve, DoesNotTakeAShortDecimalForTheRootBesideIt) {
  const Expr root = solve({x * (x - 1e-20_x)}, {x}, {1})[0];
  EXPECT_TRUE(Evaluator<Interval>()(root).contains(power_of_ten(-20)));
  EXPECT_NE(Evaluator<Interval>()(root >= 1e-20_x), Truth::no);
  EXPECT_EQ(exactly(solve({x * (x - 0.1_x)}, {x}, {1})[0]), Rational(1) / 10);
}

TEST(Solve, ReachesARootThatDoubleCannotHold) {
  const Expr root = solve({1e-400_x * x - 1}, {x}, {1})[0];
  EXPECT_TRUE(Evaluator<Interval>()(root).contains(power_of_ten(400)));
}

TEST(Solve, NamesADoubleRootAsSingular) {
  const Expr root = solve({square(square(x) - 2)}, {x}, {1})[0];
  EXPECT_NEAR(Evaluator<double>()(root), std::sqrt(2), 1e-7);
  Evaluator<Interval> enclose;
  EXPECT_THROW(enclose(root), NotProved);
  EXPECT_NE(enclose.obstacle().find("singular"), std::string::npos);
  EXPECT_THROW(enclose(solve({square(x - 1)}, {x}, {2})[0]), NotProved);  // though rational
}

TEST(Solve, SaysWhenThereIsNoRoot) {
  for (const Expr& f : {square(x) + 1, exp(x), square(x) + exact("1e-6")}) {
    EXPECT_THROW(Evaluator<double>()(solve({f}, {x}, {2})[0]), Undefined);
    EXPECT_THROW(Evaluator<Interval>()(solve({f}, {x}, {2})[0]), Undefined);
  }
}

RC_GTEST_PROP(Matrices, HaveTheInvariantsOfTheirEigenvalues, ()) {
  const auto n = *rc::gen::inRange<std::size_t>(1, 6);
  std::vector<Expr> eigenvalues;
  std::vector<Rational> symmetric_sums(n + 1);
  symmetric_sums[0] = 1;
  bool all_negative = true;
  for (std::size_t i = 0; i < n; ++i) {
    const int eigenvalue = *rc::gen::resize(100, rc::gen::inRange(-6, 2));
    eigenvalues.emplace_back(eigenvalue);
    all_negative = all_negative && eigenvalue < 0;
    for (std::size_t k = n; k > 0; --k) {
      symmetric_sums[k] = symmetric_sums[k] + symmetric_sums[k - 1] * eigenvalue;
    }
  }
  const Matrix basis = any_invertible_matrix(n);
  const Matrix a = basis * diagonal(eigenvalues) * inverse(basis);
  for (std::size_t k = 1; k <= n; ++k) {
    RC_ASSERT((exactly(trace_of_order(a, k)) == symmetric_sums[k]));
  }
  RC_ASSERT(holds(is_hurwitz(a)) == all_negative);
  // Sylvester's law of inertia.
  RC_ASSERT(holds(is_negative_definite(basis * diagonal(eigenvalues) * basis)) == all_negative);
}

TEST(Matrices, WithPositiveCoefficientsNeedNotBeHurwitz) {
  // s³ + s² + s + c has its roots on the left exactly for 0 < c < 1.
  const auto companion = [](const Expr& c) { return Matrix{{0, 1, 0}, {0, 0, 1}, {-c, -1, -1}}; };
  EXPECT_TRUE(holds(is_hurwitz(companion(0.99_x))));
  EXPECT_FALSE(holds(is_hurwitz(companion(1))));
  EXPECT_FALSE(holds(is_hurwitz(companion(2))));
}

TEST(Matrices, OfTheWrongShapeAreRefused) {
  EXPECT_THROW(det(Matrix(2, 3)), InputError);
  EXPECT_THROW(Matrix(2, 3) * Matrix(2, 3), InputError);
  EXPECT_THROW(leading_minor(identity(2), 3), InputError);
  EXPECT_THROW((Matrix{{1, 2}, {3}}), InputError);
}

RC_GTEST_PROP(Lyapunov, RecoversThePThatTheProblemWasBuiltFrom, ()) {
  const auto n = *rc::gen::inRange<std::size_t>(1, 5);
  const Matrix a = any_matrix(n) - 400 * identity(n);
  const Matrix noise = any_matrix(n);
  const Matrix p = any_invertible_matrix(n);
  Matrix p_diagonal(n, n);
  for (std::size_t i = 0; i < n; ++i) {
    p_diagonal(i, i) = p(i, i);
  }
  const Matrix c = -(transpose(a) * p + p * a + transpose(noise) * p_diagonal * noise);
  const Matrix found = solve_lyapunov(a, noise, c);
  RC_ASSERT(holds(equal(found, p)));
  const Expr error = found(0, n - 1) - p(0, n - 1);
  RC_ASSERT(std::abs(Evaluator<double>()(error)) < 1e-10);
  RC_ASSERT(to_double(abs(Evaluator<Real>()(error))) < 1e-44);
  RC_ASSERT(Evaluator<Interval>()(error).contains_zero());
}

TEST(Lyapunov, OfAnUnstableMatrixHasASolutionThatIsNotDefinite) {
  const Matrix p = solve_lyapunov(diagonal({1, -2}), Matrix(2, 2), identity(2));
  EXPECT_EQ(exactly(p(0, 0)), Rational(-1) / 2);
  EXPECT_FALSE(holds(is_positive_definite(p)));
}

TEST(Lyapunov, OnTheEdgeOfStabilityIsSingular) {
  const Expr p = solve_lyapunov({{-2}}, {{2}}, {{1}})(0, 0);
  EXPECT_THROW(exactly(p), Undefined);
  EXPECT_THROW(Evaluator<double>()(p), Undefined);
}

TEST(Linearise, GivesOneTermPerKernel) {
  const Expr h = symbol("h");
  const Model model{
      {x, y},
      {x * (2 - delayed(x * y, Kernel::discrete(h))), delayed(x, Kernel::gamma(2, 1)) - 2 * y},
      {3 * (delayed(y, Kernel::discrete(symbol("h"))) - 1), 0}};
  const LinearSystem linear = linearise(model, find_equilibrium(model, {3, 2}));
  ASSERT_EQ(linear.delayed.size(), 2U);
  EXPECT_TRUE(holds(equal(linear.drift, {{0, 0}, {0, -2}})));
  EXPECT_TRUE(holds(equal(linear.delayed[0].drift, {{-2, -4}, {0, 0}})));
  EXPECT_TRUE(holds(equal(linear.delayed[0].noise, {{0, 3}, {0, 0}})));
  EXPECT_TRUE(holds(equal(jacobian(linear), {{-2, -4}, {1, -2}})));
}

TEST(Linearise, RefusesDelaysThatItCannotTreat) {
  const Kernel unit = Kernel::discrete(1);
  EXPECT_THROW(linearise({{x}, {delayed(x, Kernel::discrete(x))}}, {0}), InputError);
  EXPECT_THROW(linearise({{x}, {delayed(delayed(x, unit), unit)}}, {0}), InputError);
}

}  // namespace
}  // namespace reprove::analysis_test
