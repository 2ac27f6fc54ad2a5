// Every function of paper files has here a value that is known by other means, and a refusal.
#include <algorithm>

#include "language/builtins.hpp"
#include "language/checked.hpp"
#include "support/files.hpp"

namespace reprove::paper_file {
namespace {

// At `free` the roots are b − g and −1 ± 2i, and R₀ is b/g. The mean-square index is that of I's
// noise alone, s²/(2(g − b)).
const std::string fixture = R"toml(parameters = { b = 0.3, g = 0.5, s = 0.4 }
drift = { I = "b*I*(1 - I) - g*I", x = "-x + 2*y", y = "-2*x - y" }
noise = { I = "s*I" }
history = { I = 0, x = 1, y = 0 }
infections = { I = "b*I*(1 - I)" }
equilibria.free = { I = 0, x = 0, y = 0 }
equilibria.other = { I = "1 - g/b", x = 0, y = 0 }
matrices = { A = [[-1, 2], [0, -3]], v = [1, 2] }
lmis.L = { unknowns = { P = 2 }, require = ["A'*P + P*A < 0", "P > 0"] }
)toml";

struct FunctionCase {
  std::string name;
  std::string value;  // a statement, or else a number
  std::string
      printed;  // by mpmath for an elementary function, and else by hand; empty for a statement
  std::string refused;
  std::string reason;
};

// clang-format off
const std::vector<FunctionCase> function_cases{
    {"sqrt", "sqrt(2)", "1.414213562373095", "sqrt(-1)", "square root of a negative"},
    {"exp", "exp(0.5)", "1.648721270700128", "exp(A)", "expected a number here"},
    {"log", "log(3)", "1.098612288668110", "log(0)", "logarithm"},
    {"ln", "ln(3)", "1.098612288668110", "ln(3, 2)", "cannot take 2 arguments; write ln(x)"},
    {"abs", "abs(-2.5) + abs(1)", "3.500", "abs(b < g)", "not a statement"},
    {"sin", "sin(0.5)", "0.479425538604203", "sin()", "cannot take 0 arguments"},
    {"cos", "cos(0.5)", "0.877582561890373", "cos(v)", "not a 2 × 1 matrix"},
    {"tan", "tan(0.5)", "0.546302489843791", "tan(1, 2)", "write tan(x)"},
    {"sinh", "sinh(0.5)", "0.521095305493747", "sinh(A)", "expected a number here"},
    {"cosh", "cosh(0.5)", "1.127625965206381", "cosh(free)", "'free' is an equilibrium"},
    {"tanh", "tanh(0.5)", "0.462117157260010", "tanh(L)", "'L' is an LMI"},
    {"asin", "asin(0.5)", "0.523598775598299", "asin(2)", "outside [−1, 1]"},
    {"acos", "acos(0.5)", "1.047197551196598", "acos(-2)", "outside [−1, 1]"},
    {"atan", "atan(0.5)", "0.463647609000806", "atan(1, 2)", "write atan(x)"},
    {"min", "min(3, b, 2)", "0.3000", "min(1)", "cannot take 1 argument;"},
    {"max", "max(3, b, 4)", "4.000", "max(A, 1)", "expected a number here"},

    {"at", "at(b*I, other, b = 2)", "1.500", "at(b, 2)", "expected an equilibrium or name = value"},
    {"at", "at(b - g, b = g, g = b)", "0.2000", "at(b, b = 1, b = 2)", "given a value twice"},
    {"at", "at(I + x, I = 1, x = 2)", "3.000", "at(I, free, I = 1)", "given a value twice"},
    {"at", "at(x(1), b = 1)", "-0.153092", "at(x(1), x = 2)", "holds no state"},
    {"diff", "diff(b^3, b)", "0.2700", "diff(b, 2*b)", "expected a parameter, a state or a variable"},
    {"diff", "at(diff(x*y^2, y), x = 2, y = 3)", "12.00", "diff(x, t)", "write drift(x)"},
    {"drift", "at(drift(x), x = 1, y = 3)", "5.000", "drift(b)", "unknown state 'b'"},

    {"jacobian", "jacobian(free, y, x)", "-2.000", "jacobian(free, x)", "for an entry"},
    {"root_re", "root_re(free, 1)", "-0.2000", "root_re(free, 0)", "whole number from 1 to 100"},
    {"root_im", "root_im(free, 2)", "2.000", "root_im(A, 1)", "unknown equilibrium 'A'"},
    {"stable", "stable(free) and not stable(other)", "", "stable(L)", "no [equilibria.L]"},
    {"critical", "critical(free, b, 0.1, 1)", "0.500000000", "critical(free, b, 1, 0.1)", "lo < hi"},
    {"ms_index", "ms_index(free)", "0.400000", "ms_index(other)", "does not vanish"},
    {"ms_stable", "ms_stable(free) and not at(ms_stable(free), s = 0.7)", "", "ms_stable(1)",
     "expected a name here"},
    {"next_generation", "next_generation(free)", "0.6000", "next_generation(other)", "disease-free"},
    {"R0", "R0(free)", "0.6000", "R0(other)", "disease-free"},

    {"trace", "trace(A) + 10*trace(A, 2)", "26.00", "trace(A, 3)", "whole number from 1 to 2"},
    {"det", "det(free)", "-1.000", "det(v)", "expected a square matrix"},
    {"minor", "minor(A, 1)", "-1.000", "minor(A, b)", "expected a whole number"},
    {"eig_re", "eig_re(A, 2)", "-3.000", "eig_re(A, 3)", "whole number from 1 to 2"},
    {"eig_im", "eig_im([[1, -3], [3, 1]], 1)", "3.000", "eig_im(v, 1)", "expected a square matrix"},
    {"hurwitz", "hurwitz(A) and not hurwitz(-A)", "", "hurwitz(v)", "expected a square matrix"},
    {"positive_definite", "positive_definite(-A) and not positive_definite([[1, 3], [0, 1]])", "",
     "positive_definite(v)", "expected a square matrix"},
    {"negative_definite", "negative_definite(A) and not negative_definite(diag(-1, 0))", "",
     "negative_definite(b < g)", "not a statement"},
    {"inverse", "3*inverse(A) = [[-3, -2], [0, -1]]", "", "det(inverse(diag(1, 0)))", "singular"},
    {"lyapunov", "lyapunov(-1, 1, 1) = 1 and 12*lyapunov(A, identity(2)) = [[6, 3], [3, 4]]", "",
     "lyapunov(A, 1)", "must be a 2 × 2 matrix"},
    {"feasible", "feasible(L)", "", "feasible(free)", "no [lmis.free]"},
    {"transpose", "transpose(v)*v", "5.000", "transpose(b < g)", "not a statement"},
    {"identity", "identity(2) = [[1, 0], [0, 1]]", "", "identity(65)", "from 1 to 64"},
    {"diag", "diag(2, b) = [[2, 0], [0, 0.3]]", "", "diag(A)", "expected a number here"}};
// clang-format on

// Why the file is refused, or why its one claim has no value.
std::string objection_to(const std::string& value) {
  try {
    return checked(fixture + number(value, "1")).claims.at(0).undefined;
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(Functions, GiveTheirValues) {
  std::string claims;
  for (const FunctionCase& test : function_cases) {
    EXPECT_THAT(test.value, testing::HasSubstr(test.name + "("));
    claims += test.printed.empty() ? holds(test.value) : number(test.value, test.printed);
  }
  expect_all_agree(fixture + claims);
}

TEST(Functions, RefuseWhatTheyCannotTake) {
  for (const FunctionCase& test : function_cases) {
    EXPECT_THAT(test.refused, testing::HasSubstr(test.name + "("));
    EXPECT_THAT(objection_to(test.refused), testing::HasSubstr(test.reason)) << test.refused;
  }
}

TEST(Functions, EachHaveATestHereAndALineInTheManual) {
  const std::string manual = read_file(REPROVE_SOURCE_DIR "/docs/paper-files.md");
  ASSERT_GE(builtin_names().size(), 42U);
  for (const std::string& name : builtin_names()) {
    EXPECT_GT(std::ranges::count(function_cases, name, &FunctionCase::name), 0) << name;
    EXPECT_NE(manual.find("`" + name + "("), std::string::npos) << name;
  }
}

}  // namespace
}  // namespace reprove::paper_file
