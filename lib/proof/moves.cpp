#include "proof/moves.hpp"

#include <algorithm>
#include <optional>
#include <tuple>

namespace reprove::proof {
namespace {

// A split on a factor of p whose sign is open.
std::optional<Move> split_on(const Polynomial& p, const Region& region, int effort) {
  for (const auto& [base, exponent] : p.factors().factors) {
    const Signs signs = region.evident_signs(base);
    if (!is_strict(power(signs, exponent)) && signs != Signs::zero) {
      return Move{Move::Kind::split, base, signs, 0, effort};
    }
  }
  return std::nullopt;
}

// For p = ax + b, which is zero, positive or non-negative.
std::optional<Move> move_on(const Polynomial& p, Signs signs, Variable x, const Region& region) {
  const std::vector<Polynomial> c = p.coefficients(x);
  const Signs slope = region.signs_by_factors(c[1]);
  if (!is_strict(slope)) {
    return split_on(c[1], region, signs == Signs::zero ? 3 : 7);
  }
  const Signs offset = region.signs_by_factors(c[0]);
  const bool is_free = !is_one_sided(region.variables[x]);
  if (signs == Signs::zero) {
    const bool keeps_its_sign = is_free || is_within(slope * offset, Signs::non_positive);
    return Move{Move::Kind::solve, p, signs, x, keeps_its_sign ? -2 : -1};
  }
  if (is_free || (slope == Signs::positive && is_within(offset, Signs::non_positive))) {
    return Move{Move::Kind::slack, p, signs, x, 1};
  }
  if (slope == Signs::positive) {
    return split_on(c[0], region, 6);
  }
  if (!is_within(region.variables[x], Signs::non_negative)) {
    return std::nullopt;
  }
  if (meets(signs & region.variables[x], Signs::zero)) {  // a ratio reaches only one of the ends
    return Move{Move::Kind::split, p.ring().variable(x), region.variables[x], 0, 3};
  }
  return Move{Move::Kind::ratio, p, signs, x, offset == Signs::positive ? 2 : 4};
}

// For p = ax² + bx + c, which is positive or non-negative though a and c are negative.
std::optional<Move> dip_of(const Polynomial& p, Signs signs, Variable x, const Region& region) {
  const std::vector<Polynomial> c = p.coefficients(x);
  if (region.variables[x] != Signs::positive || region.signs_by_factors(c[2]) != Signs::negative ||
      region.signs_by_factors(c[0]) != Signs::negative) {
    return std::nullopt;
  }
  return Move{Move::Kind::dip, p, signs, x, 1};
}

void add_moves(const Constraint& constraint, const Region& region, std::vector<Move>& moves) {
  const bool is_flipped = meets(constraint.signs, Signs::negative);
  const Polynomial p = is_flipped ? -constraint.polynomial : constraint.polynomial;
  const Signs signs = is_flipped ? -constraint.signs : constraint.signs;
  const Factorisation found = constraint.polynomial.factors();
  if (found.factors.size() > 1) {
    if (std::optional<Move> move = split_on(p, region, 3)) {
      moves.push_back(std::move(*move));
    }
    return;
  }
  for (const Variable x : p.variables()) {
    if (auto move = p.degree(x) == 1 ? move_on(p, signs, x, region) : std::nullopt) {
      moves.push_back(std::move(*move));
    } else if (auto dip = p.degree(x) == 2 && signs != Signs::zero ? dip_of(p, signs, x, region)
                                                                   : std::nullopt) {
      moves.push_back(std::move(*dip));
    }
  }
}

// x = top/bottom. The sign of the denominator is taken afresh, since cancelling may change it.
void change_to(Region& region, Variable x, const Polynomial& top, const Polynomial& bottom,
               Signs fresh, const Region& before) {
  const Fraction value(top, bottom);
  Region with_fresh = before;
  with_fresh.variables[x] = fresh;
  const auto has_x = [x](const Constraint& c) { return c.polynomial.degree(x) > 0; };
  std::erase_if(with_fresh.constraints, has_x);
  std::erase_if(with_fresh.consequences, has_x);
  const Signs below = with_fresh.signs_by_factors(value.bottom());
  if (is_strict(below)) {
    region.change(x, value, below, fresh);
  }
}

}  // namespace

std::size_t target_of(const Region& region) {
  std::size_t target = 0;
  for (std::size_t i = 0; i < region.constraints.size(); ++i) {
    const auto rank = [&](std::size_t k) {
      const auto& [polynomial, signs] = region.constraints[k];
      return std::pair(signs != Signs::non_zero, polynomial.size());
    };
    target = rank(i) >= rank(target) ? i : target;
  }
  return target;
}

std::vector<Move> moves_for(const Region& region) {
  constexpr int for_the_target = 5;
  const std::size_t target = target_of(region);
  std::vector<Move> moves;
  for (std::size_t i = 0; i < region.constraints.size(); ++i) {
    const Constraint& constraint = region.constraints[i];
    const std::size_t first = moves.size();
    if (is_one_sided(constraint.signs)) {
      add_moves(constraint, region, moves);
    }
    for (std::size_t k = first; k < moves.size(); ++k) {
      moves[k].effort += i == target ? for_the_target : 0;
    }
  }
  // Among equals, a variable that disturbs the other hypotheses least, then the target.
  std::ranges::stable_sort(moves, {}, [&](const Move& move) {
    long elsewhere = 0;
    for (std::size_t i = 0; i < region.constraints.size(); ++i) {
      elsewhere += i == target ? 0 : region.constraints[i].polynomial.degree(move.x);
    }
    return std::tuple(move.effort, elsewhere, move.polynomial.size(),
                      region.constraints[target].polynomial.degree(move.x));
  });
  return moves;
}

std::vector<Region> after(const Move& move, const Region& region) {
  std::vector<Region> parts;
  if (move.kind == Move::Kind::split) {
    for (const Signs sign : each_sign) {
      if (meets(sign, move.signs)) {
        Region& part = parts.emplace_back(region);
        part.constraints.insert(part.constraints.begin(), {move.polynomial, sign});
      }
    }
    return parts;
  }
  Region& part = parts.emplace_back(region);
  Ring& ring = move.polynomial.ring();
  const std::vector<Polynomial> c = move.polynomial.coefficients(move.x);
  const Polynomial fresh = ring.variable(move.x);
  if (move.kind == Move::Kind::dip) {
    std::erase_if(part.constraints, [&](const Constraint& old) {
      return old.polynomial == move.polynomial || old.polynomial == -move.polynomial;
    });
    part.constraints.push_back({c[1], Signs::positive});
    part.constraints.push_back({c[1] * c[1] - ring.integer(4) * c[2] * c[0], move.signs});
  } else if (move.kind == Move::Kind::solve) {
    change_to(part, move.x, -c[0], c[1], Signs::positive, region);
  } else if (move.kind == Move::Kind::slack) {
    change_to(part, move.x, fresh - c[0], c[1], move.signs, region);
  } else {
    // 0 ≤ x ≤ b/|a|, and one end at least is excluded. So b > 0, and with the fresh variable t,
    // x is b/|a| times t/(1 + t) or, to reach the upper end, 1/(1 + t).
    const bool reaches_top = meets(move.signs, Signs::zero);
    part.constraints.insert(part.constraints.begin(), {c[0], Signs::positive});
    change_to(part, move.x, reaches_top ? c[0] : c[0] * fresh, -c[1] * (ring.integer(1) + fresh),
              reaches_top ? move.signs : region.variables[move.x], region);
  }
  return parts;
}

}  // namespace reprove::proof
