// The record behind an Expr: a node of an immutable graph.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "numeric/interval.hpp"
#include "numeric/rational.hpp"
#include "numeric/real.hpp"
#include "reprove/expr.hpp"

namespace reprove {

// What an algorithm computes, in formulas that a prover can read.
struct Unfolding {
  std::vector<Expr> results;
  // Where the results have no closed form: symbols in them that satisfy `equations` = 0. The
  // equations may have other solutions too.
  std::vector<Expr> unknowns = {};
  std::vector<Expr> equations = {};
  // The solution is continued from one start, so it stays on one analytic branch.
  bool is_followed = false;
};

// A numerical algorithm as a node: Newton's method, a linear solve, a quadrature. Each overload
// maps the arguments to all the results. It throws Undefined where those do not exist, and, in any
// arithmetic, NotProved where it cannot tell.
class Operation {
 public:
  virtual ~Operation() = default;

  [[nodiscard]] virtual std::string name() const = 0;
  [[nodiscard]] virtual std::vector<double> apply(std::span<const double> arguments) const = 0;
  [[nodiscard]] virtual std::vector<Real> apply(std::span<const Real> arguments) const = 0;
  // Must enclose the results for all arguments in the box, or throw NotProved (the default).
  [[nodiscard]] virtual std::vector<Interval> apply(std::span<const Interval> arguments) const;
  // Exact, or throws NotRational (the default).
  [[nodiscard]] virtual std::vector<Rational> apply(std::span<const Rational> arguments) const;
  // Bounds that probably hold, for an algorithm that may prove none. Only an evaluator with
  // Ties::hold asks for them, so no proof can rest on them.
  [[nodiscard]] virtual std::vector<Interval> estimate(std::span<const Interval> arguments) const {
    return apply(arguments);
  }
  // False for a result that is one of many equally right answers, as a solution of an LMI is.
  [[nodiscard]] virtual bool is_unique(std::size_t /*result*/) const { return true; }
  // Nothing for an algorithm that is not algebraic at these arguments.
  [[nodiscard]] virtual std::optional<Unfolding> unfold(
      const std::vector<Expr>& /*arguments*/) const {
    return std::nullopt;
  }
  // The correct digits of the Real results, if the algorithm stops short of the working precision.
  [[nodiscard]] virtual std::optional<int> reliable_digits() const { return std::nullopt; }
};

// clang-format off
enum class Op {
  constant, pi, symbol,
  named,          // arguments[0], labelled `text`
  negate, add, subtract, multiply, divide, power,
  integer_power,  // arguments[0] to the power `index`
  function,       // row `index` of elementary_functions()
  abs, min, max,  // these have kinks
  less, less_equal, equal, logical_and, logical_or, logical_not,  // valued 0 or 1
  select,         // condition, then, otherwise
  provided,       // condition, value; `text` is the reason
  delayed,        // value, Kernel::first, Kernel::second; `index` is the Kernel::Shape
  call,           // `operation` on the arguments; it has no value of its own
  result,         // result `index` of the call arguments[0]
};
// clang-format on

// The `index` of x < y or x ≤ y that was written as y > x or y ≥ x.
inline constexpr long written_mirrored = 1;

// What a node does, apart from what it does it to.
struct Action {
  Op op = Op::constant;
  long index = 0;
  std::string text = {};
  std::optional<Rational> constant = {};
  std::shared_ptr<const Operation> operation = {};
};

struct Node : Action {
  Node(Action action, std::vector<Expr> operands);
  Node(const Node&) = delete;
  Node& operator=(const Node&) = delete;
  ~Node();

  std::vector<Expr> arguments;
  std::size_t depth = 0;               // the longest way down to a leaf
  std::optional<int> reliable_digits;  // the least that an Operation at or under this node has
};

Expr make_node(Action action, std::vector<Expr> arguments);
Expr constant(const Rational& value);
bool is_constant(const Expr& x, const Rational& value);
// The first `results` results of `operation` on `arguments`; they share one evaluation.
std::vector<Expr> call(std::shared_ptr<const Operation> operation, std::vector<Expr> arguments,
                       std::size_t results);

}  // namespace reprove
