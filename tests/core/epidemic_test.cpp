// What C++ programs have of equilibria that keep their identity, and of R₀.
#include <gtest/gtest.h>

#include "expression/evaluator.hpp"
#include "reprove/model.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

struct Epidemic : testing::Test {
  Expr infected = symbol("I");
  Expr contact = symbol("b");
  Model sis{{infected}, {contact * infected * (1 - infected) - infected}, {}};
};

TEST_F(Epidemic, AFollowedEquilibriumStaysEndemicWhereNewtonsMethodDoesNot) {
  Evaluator<Rational> at_four({{"b", 4}});
  EXPECT_EQ(at_four(follow_equilibrium(sis, {0.33_x}, {contact}, {1.5_x})[0]), Rational(3) / 4);
  EXPECT_EQ(at_four(find_equilibrium(sis, {0.33_x})[0]), Rational());
  EXPECT_THROW(follow_equilibrium(sis, {0.33_x}, {contact}, {}), InputError);
}

TEST_F(Epidemic, TheReproductionNumberExistsForNonNegativeRates) {
  const Expr r0 = reproduction_number(sis, {{infected, contact * infected * (1 - infected)}}, {0});
  EXPECT_EQ(Evaluator<Rational>({{"b", 4}})(r0), Rational(4));
  EXPECT_THROW(Evaluator<Rational>({{"b", -4}})(r0), Undefined);
  EXPECT_THROW(reproduction_number(sis, {{contact, infected}}, {0}), InputError);
}

}  // namespace
}  // namespace reprove
