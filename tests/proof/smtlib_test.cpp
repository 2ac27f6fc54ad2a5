// The scripts are given to Z3 as a sceptic would give them.
#include "proof/smtlib.hpp"

#include <z3.h>

#include "proof/budget.hpp"
#include "proof/problems.hpp"

namespace reprove::proof {
namespace {

std::string answer_to(const Ranges& ranges, const Condition& statement,
                      const Condition& given = always()) {
  const std::string script = to_smtlib({ranges, given, statement, {{"c", 2}}});
  Z3_config config = Z3_mk_config();
  Z3_context context = Z3_mk_context(config);
  std::string answer = Z3_eval_smtlib2_string(context, script.c_str());
  Z3_del_context(context);
  Z3_del_config(config);
  return answer.substr(0, answer.find('\n'));
}

TEST(Scripts, AreUnsatisfiableExactlyForTrueStatements) {
  const Ranges plane = all_positive({x, y});
  EXPECT_EQ(answer_to(plane, c * sqrt(x * y) <= x + y), "unsat");
  EXPECT_EQ(answer_to(plane, c * sqrt(x * y) < x + y), "sat");
  EXPECT_EQ(answer_to(plane, c * sqrt(x * y) < x + y, x < y), "unsat");
  const LinearSystem cubic{{{0, 1, 0}, {0, 0, 1}, {-1, -x, -y}}, Matrix(3, 3), {}};
  EXPECT_EQ(answer_to(plane, iff(is_stable(cubic), x * y > 1)), "unsat");
  EXPECT_EQ(answer_to(plane, is_stable(cubic)), "sat");
}

TEST(Scripts, AskForAValueWhereOneIsNeeded) {
  EXPECT_EQ(answer_to({any(x)}, equal(0 * (1 / x), 0)), "sat");
  EXPECT_EQ(answer_to({any(x)}, x <= 0 || pow(x, -1) > 0), "unsat");
  EXPECT_EQ(answer_to({any(x)}, pow(x, -1) > 0 || x <= 0), "sat");
  EXPECT_EQ(answer_to({any(x)}, select(x > 0, sqrt(x), abs(x)) >= 0), "unsat");
}

TEST(Scripts, KnowTheStandardLaws) {
  EXPECT_EQ(answer_to({positive(x)}, x - 1 - log(x) >= 0), "unsat");
  EXPECT_EQ(answer_to({any(x), any(y)}, equal(exp(x + y), exp(x) * exp(y))), "unsat");
  EXPECT_EQ(answer_to({any(x), any(y)}, equal(exp(x + y), exp(x) + exp(y))), "sat");
}

TEST(Scripts, KeepNamesApartAndRefuseWhatIsNotAlgebraic) {
  const Expr alpha = symbol("α|");
  const Expr beta = symbol("β|");
  EXPECT_EQ(answer_to({any(alpha), any(beta)}, equal(alpha, beta)), "sat");
  const LinearSystem delayed{{{-1}}, {{0}}, {{Kernel::discrete(1), {{x}}, {{0}}}}};
  EXPECT_THROW(answer_to({any(x)}, is_stable(delayed)), OutOfReach);
}

}  // namespace
}  // namespace reprove::proof
