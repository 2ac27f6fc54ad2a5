// Forward automatic differentiation: each node's tangent is a formula in its arguments' tangents.
#include <algorithm>
#include <unordered_map>

#include "expression/sparse.hpp"
#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

using namespace sparse;

// f′(x) for f = op(x).
Expr slope(const Expr& f) {
  const Expr& x = f.node().arguments[0];
  switch (f.node().op) {
    case Op::named:
      return 1;
    case Op::negate:
      return -1;
    case Op::integer_power: {
      const long n = f.node().index;
      return n == 0 || n == 1 ? Expr(n) : n * (n == 2 ? x : pow(x, n - 1));
    }
    case Op::sqrt:
      return 1 / (2 * f);
    case Op::exp:
      return f;
    case Op::log:
      return 1 / x;
    case Op::abs:
      return x / f;
    case Op::sin:
      return cos(x);
    case Op::cos:
      return -sin(x);
    case Op::tan:
      return 1 + square(f);
    case Op::sinh:
      return cosh(x);
    case Op::cosh:
      return sinh(x);
    case Op::tanh:
      return 1 - square(f);
    case Op::asin:
      return 1 / sqrt(1 - square(x));
    case Op::acos:
      return -1 / sqrt(1 - square(x));
    case Op::atan:
      return 1 / (1 + square(x));
    default:
      throw InputError("cannot differentiate " + to_text(f));
  }
}

// The tangent of f, given those of its arguments, of which one at least is not zero.
Expr tangent(const Expr& f, const std::vector<Expr>& d) {
  const std::vector<Expr>& x = f.node().arguments;
  switch (f.node().op) {
    case Op::add:
      return plus(d[0], d[1]);
    case Op::subtract:
      return minus(d[0], d[1]);
    case Op::multiply:
      return plus(times(d[0], x[1]), times(x[0], d[1]));
    case Op::divide:
      return minus(d[0], times(f, d[1])) / x[1];
    case Op::power:
      return plus(times(x[1] * pow(x[0], x[1] - 1), d[0]), times(f * log(x[0]), d[1]));
    case Op::min:
      return select(x[0] < x[1], d[0], d[1]);
    case Op::max:
      return select(x[0] < x[1], d[1], d[0]);
    case Op::select:
      return select(Condition(x[0]), d[1], d[2]);
    case Op::provided:
      return provided(Condition(x[0]), d[1], f.node().text);
    case Op::less:
    case Op::less_equal:
    case Op::equal:
      return {};
    default:
      return times(slope(f), d[0]);
  }
}

}  // namespace

std::vector<Expr> derivative(const std::vector<Expr>& f, const Expr& x) {
  std::unordered_map<const Node*, Expr> tangents;  // those that are not zero
  const auto tangents_of = [&](const std::vector<Expr>& parts) {
    std::vector<Expr> result(parts.size());
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (const auto found = tangents.find(&parts[i].node()); found != tangents.end()) {
        result[i] = found->second;
      }
    }
    return result;
  };
  for (const Expr& part : post_order(f)) {
    if (same_node(part, x)) {
      tangents.emplace(&part.node(), 1);
    } else if (const std::vector<Expr> d = tangents_of(part.node().arguments);
               !std::ranges::all_of(d, is_zero)) {
      tangents.emplace(&part.node(), tangent(part, d));
    }
  }
  return tangents_of(f);
}

Expr derivative(const Expr& f, const Expr& x) {
  return derivative(std::vector<Expr>{f}, x).front();
}

}  // namespace reprove
