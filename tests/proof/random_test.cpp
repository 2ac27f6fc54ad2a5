// Random statements, against their values on a grid. The grid holds the small fractions at which
// such statements have their poles, kinks and ties. REPROVE_STATEMENTS sets how many are tried.
#include <cstdlib>
#include <random>

#include "expression/transform.hpp"
#include "proof/problems.hpp"
#include "support/errors.hpp"

namespace reprove::proof {
namespace {

class StatementMaker {
 public:
  explicit StatementMaker(std::uint64_t seed) : random_(seed) {}

  Problem problem() {
    Ranges ranges{range(x, 1)};
    ranges.push_back(range(y, x));
    ranges.push_back(range(z, y));
    const Condition given = pick(4) == 0 ? always() : condition(1);
    return {ranges, given, pick(4) == 0 ? nearly_an_identity() : condition(1)};
  }

 private:
  std::size_t pick(std::size_t count) { return random_() % count; }

  Problem::Range range(const Expr& v, const Expr& end) {
    return Ranges{any(v),          positive(v),        positive(v),
                  non_negative(v), between(v, 0, end), between(v, -1, 2)}[pick(6)];
  }

  Expr formula(int depth) {
    if (depth == 0 || pick(6) == 0) {
      return std::vector<Expr>{x, x, y, y, z, 0, 1, 1, 2, -1}[pick(10)];
    }
    const Expr u = formula(depth - 1);
    const Expr v = formula(depth - 1);
    const std::vector<Expr> rational{u + v, u + v, u - v, u - v, u * v, u * v, u / v, square(u)};
    const std::vector<Expr> other{
        abs(u),    min(u, v),          max(u, v),           sqrt(u), sqrt(u), exp(u),  log(u),
        pow(u, v), pow(u, 1.5_x),      pow(u, Expr(1) / 3), cos(u),  sin(u),  atan(u), acos(u),
        tanh(u),   select(u < v, v, 1)};
    return pick(3) == 0 ? other[pick(other.size())] : rational[pick(rational.size())];
  }

  Condition compared(const Expr& u, const Expr& v) {
    return std::vector{u < v, u < v, u <= v, u <= v, equal(u, v), !equal(u, v)}[pick(6)];
  }

  // Laws that fail, or have no value, on a part of their natural domain.
  Condition nearly_an_identity() {
    const Expr u = formula(1);
    const Expr v = formula(1);
    const std::vector<std::pair<Expr, Expr>> laws{{sqrt(u * v), sqrt(u) * sqrt(v)},
                                                  {log(u * v), log(u) + log(v)},
                                                  {exp(v * log(u)), pow(u, v)},
                                                  {sqrt(square(u) * v), u * sqrt(v)},
                                                  {exp(log(square(u)) / 2), u},
                                                  {u * v / v, u},
                                                  {log(u), u - 1},
                                                  {1 + u, exp(u)},
                                                  {2 * u * v, square(u) + square(v)},
                                                  {2 * sqrt(u * v), u + v}};
    const auto& [left, right] = laws[pick(laws.size())];
    return compared(left, right);
  }

  Condition condition(int depth) {
    if (depth == 0 || pick(2) == 0) {
      const Expr u = formula(2);
      return compared(u, formula(2));
    }
    const Condition p = condition(depth - 1);
    const Condition q = condition(depth - 1);
    return std::vector{p && q, p || q, implies(p, q), iff(p, q)}[pick(4)];
  }

  std::mt19937_64 random_;
};

// A point of the grid that meets the hypotheses, and at which the statement is not true.
std::string refutation_on_grid(const Problem& problem) {
  const std::vector<Rational> grid{
      -2, -1, Rational(-1) / 2, 0, Rational(1) / 4, Rational(1) / 2, 1, Rational(3) / 2, 2, 4};
  const Condition domain = problem.domain();
  Evaluator<Interval> evaluate;
  for (std::size_t i = 0; i < grid.size() * grid.size() * grid.size(); ++i) {
    std::string place;
    std::size_t rest = i;
    for (const char* name : {"x", "y", "z"}) {
      evaluate.bind_exactly(name, grid[rest % grid.size()]);
      place.append(" ").append(to_string(grid[rest % grid.size()]));
      rest /= grid.size();
    }
    bool is_inside = false;
    try {
      is_inside = evaluate(domain) == Truth::yes;
      if (is_inside && evaluate(problem.statement) == Truth::no) {
        return "false at" + place;
      }
    } catch (const Undefined&) {
      if (is_inside) {
        return "no value at" + place;
      }
    }
  }
  return "";
}

TEST(RandomStatements, AreNeverProvedWhereTheGridRefutesThem) {
  const char* const wanted = std::getenv("REPROVE_STATEMENTS");
  const std::uint64_t count = wanted == nullptr ? 100 : std::stoull(wanted);
  std::map<Outcome, std::uint64_t> outcomes;
  for (std::uint64_t seed = 1; seed <= count; ++seed) {
    const Problem problem = StatementMaker(seed).problem();
    const Outcome found = prove(problem, {}, default_budget / 20).outcome;
    ++outcomes[found];
    if (found == Outcome::proved) {
      EXPECT_EQ(refutation_on_grid(problem), "")
          << "seed " << seed << ": " << to_text(problem.statement.indicator()) << ", given "
          << to_text(problem.domain().indicator());
    }
  }
  EXPECT_GT(outcomes[Outcome::proved], count / 20);
  EXPECT_GT(outcomes[Outcome::refuted], count / 4);
  RecordProperty("proved", std::to_string(outcomes[Outcome::proved]));
}

}  // namespace
}  // namespace reprove::proof
