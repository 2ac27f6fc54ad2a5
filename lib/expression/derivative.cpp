// Forward automatic differentiation: each node's tangent is a formula in its arguments' tangents.
#include <algorithm>
#include <unordered_map>

#include "expression/functions.hpp"
#include "expression/sparse.hpp"
#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

using namespace sparse;

// Where the two pieces of a kink meet, it has a slope only if theirs are equal.
Expr piecewise(const Expr& x, const Expr& y, const Expr& below, const Expr& above, Kinks kinks) {
  const Expr slope = select(x < y, below, above);
  return kinks == Kinks::one_sided ? slope
                                   : provided(!equal(x, y) || equal(below, above), slope,
                                              "there is no derivative at the kink where " +
                                                  to_text(x) + " = " + to_text(y));
}

// The tangent of f, given those of its arguments, of which one at least is not zero.
Expr tangent(const Expr& f, const std::vector<Expr>& d, Kinks kinks) {
  const Node& node = f.node();
  const std::vector<Expr>& x = node.arguments;
  switch (node.op) {
    case Op::named:
      return d[0];
    case Op::negate:
      return times(-1, d[0]);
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
    case Op::integer_power: {
      const long n = node.index;
      return times(n == 0 || n == 1 ? Expr(n) : n * (n == 2 ? x[0] : pow(x[0], n - 1)), d[0]);
    }
    case Op::function:
      return times(function_of(node).slope(x[0], f), d[0]);
    case Op::abs:
      return piecewise(x[0], 0, -d[0], d[0], kinks);
    case Op::min:
      return piecewise(x[0], x[1], d[0], d[1], kinks);
    case Op::max:
      return piecewise(x[0], x[1], d[1], d[0], kinks);
    case Op::select:
      return select(Condition(x[0]), d[1], d[2]);
    case Op::provided:
      return provided(Condition(x[0]), d[1], node.text);
    case Op::constant:
    case Op::pi:
    case Op::symbol:
    case Op::less:
    case Op::less_equal:
    case Op::equal:
    case Op::logical_and:
    case Op::logical_or:
    case Op::logical_not:
      return {};
    case Op::delayed:
    case Op::call:
    case Op::result:
      break;
  }
  throw InputError("cannot differentiate " + to_text(f));
}

}  // namespace

std::vector<Expr> derivative(const std::vector<Expr>& f, const Expr& x, Kinks kinks) {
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
      tangents.emplace(&part.node(), tangent(part, d, kinks));
    }
  }
  return tangents_of(f);
}

std::vector<Expr> derivatives(const std::vector<Expr>& f, const std::vector<Expr>& x, Kinks kinks) {
  std::vector<Expr> entries(f.size() * x.size());
  for (std::size_t j = 0; j < x.size(); ++j) {
    const std::vector<Expr> column = derivative(f, x[j], kinks);
    for (std::size_t i = 0; i < f.size(); ++i) {
      entries[i * x.size() + j] = column[i];
    }
  }
  return entries;
}

Expr derivative(const Expr& f, const Expr& x) {
  return derivative(std::vector<Expr>{f}, x).front();
}

}  // namespace reprove
