#include "claims/replay.hpp"

#include <algorithm>
#include <functional>

#include "expression/generic_operation.hpp"
#include "expression/transform.hpp"
#include "numeric/scalar.hpp"

namespace reprove {
namespace {

struct DecimalRounding {
  std::function<Rational(const Rational&)> round;

  // A decimal tie is not one in binary. Moving away from zero by a little more than the rounding
  // error makes it go the way that it does in exact arithmetic.
  [[nodiscard]] Rational nudged(const Real& x) const {
    constexpr int digits_lost = 8;
    return round(to_rational(x) * (1 + power_of_ten(digits_lost - working_digits())));
  }

  std::vector<double> operator()(std::span<const double> x) const {
    return {to_double(round(Rational::from_double(x[0])))};
  }
  std::vector<Real> operator()(std::span<const Real> x) const { return {Real(nudged(x[0]))}; }
  std::vector<Interval> operator()(std::span<const Interval> x) const {
    return {hull(Interval(nudged(x[0].lower())), Interval(nudged(x[0].upper())))};
  }
  std::vector<Rational> operator()(std::span<const Rational> x) const { return {round(x[0])}; }
};

Expr rounded(const Expr& x, std::function<Rational(const Rational&)> round) {
  return call_generic("rounded", DecimalRounding{std::move(round)}, {x}, 1).front();
}

bool yields_new_digits(Op op) {
  return op == Op::symbol || op == Op::pi || op == Op::result || (Op::add <= op && op <= Op::abs);
}

}  // namespace

Expr rounded_to_digits(const Expr& x, int digits) {
  return rounded(x, [digits](const Rational& value) { return round_to_digits(value, digits); });
}

Expr rounded_to_place(const Expr& x, long place) {
  return rounded(x, [place](const Rational& value) { return round_to_place(value, place); });
}

void Replay::replace(const Expr& from, const Expr& to) {
  // Kept from the leaves up, so that each replacement sees those of the parts under it.
  const auto depth = [](const Replacement& replacement) { return replacement.from.node().depth; };
  replacements_.insert(std::ranges::upper_bound(replacements_, from.node().depth, {}, depth),
                       {from, to});
}

std::vector<Expr> Replay::operator()(const std::vector<Expr>& formulas) const {
  std::vector<Replacement> settled;
  for (const auto& [from, to] : replacements_) {
    settled.push_back({from, apply(settled, {to}).front()});
  }
  return apply(settled, formulas);
}

std::vector<Expr> Replay::apply(const std::vector<Replacement>& replacements,
                                const std::vector<Expr>& formulas) const {
  return rewrite(formulas, [&](const Expr& was, const Expr& rebuilt) {
    // The last one for a part already holds those before it.
    for (auto latest = replacements.rbegin(); latest != replacements.rend(); ++latest) {
      if (same_node(was, latest->from)) {
        return latest->to;
      }
    }
    return digits_ && yields_new_digits(was.node().op) ? rounded_to_digits(rebuilt, *digits_)
                                                       : rebuilt;
  });
}

}  // namespace reprove
