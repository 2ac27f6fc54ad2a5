// Recognising Lyapunov's inequality, whose certificate of infeasibility is an eigenvector.
#include "dynamics/lmi/affine.hpp"
#include "expression/tape.hpp"

namespace reprove::lmi {
namespace {

// Formulas as rational combinations of their parts, which shows some to be zero identically.
class Combinations {
 public:
  bool is_zero(const Expr& formula) { return of(formula).empty(); }

  // Its value, if it is a plain number other than zero.
  std::optional<Rational> number(const Expr& formula) { return number(of(formula)); }

 private:
  using Combination = std::map<Slot, Rational>;
  static constexpr Slot one = static_cast<Slot>(-1);

  static std::optional<Rational> number(const Combination& x) {
    return x.size() == 1 && x.contains(one) ? std::optional(x.at(one)) : std::nullopt;
  }

  static Combination plus(Combination x, const Rational& factor, const Combination& y) {
    for (const auto& [slot, weight] : y) {
      if ((x[slot] = x[slot] + factor * weight) == 0) {
        x.erase(slot);
      }
    }
    return x;
  }

  const Combination& of(const Expr& formula) {
    const Slot slot = tape_.add(formula);
    while (known_.size() < tape_.instructions().size()) {
      known_.push_back(expand(known_.size()));
    }
    return known_[slot];
  }

  [[nodiscard]] Combination expand(Slot slot) const {
    const Instruction& step = tape_.instructions()[slot];
    if (step.arguments.empty()) {
      return step.constant ? plus({}, *step.constant, {{one, 1}}) : Combination{{slot, 1}};
    }
    const Combination& x = known_[step.arguments.front()];
    const Combination& y = known_[step.arguments.back()];
    if (step.op == Op::negate) {
      return plus({}, -1, x);
    }
    if (step.op == Op::add || step.op == Op::subtract) {
      return plus(x, step.op == Op::add ? 1 : -1, y);
    }
    if (const auto c = number(y); c && (step.op == Op::multiply || step.op == Op::divide)) {
      return plus({}, step.op == Op::multiply ? *c : 1 / *c, x);
    }
    if (const auto c = number(x); c && step.op == Op::multiply) {
      return plus({}, *c, y);
    }
    return step.op == Op::multiply && (x.empty() || y.empty()) ? Combination()
                                                               : Combination{{slot, 1}};
  }

  Tape tape_;
  std::vector<Combination> known_;
};

// The variables of P, if the block is a constant less a positive multiple of a matrix P of them.
std::optional<Dense<std::size_t>> negated_unknowns(const Dense<AffineForm>& block,
                                                   Combinations& combinations) {
  Dense<std::size_t> p(block.rows);
  std::optional<Rational> factor;
  for (std::size_t i = 0; i < p.cells.size(); ++i) {
    for (const auto& [variable, coefficient] : block.cells[i]) {
      if (variable == 0 || combinations.is_zero(coefficient)) {
        continue;
      }
      const std::optional<Rational> number = combinations.number(coefficient);
      if (!number || *number > 0 || *number != factor.value_or(*number) || p.cells[i] != 0) {
        return std::nullopt;
      }
      factor = number;
      p.cells[i] = variable;
    }
  }
  return std::ranges::count(p.cells, 0) == 0 ? std::optional(p) : std::nullopt;
}

std::optional<Matrix> lyapunov_matrix(const Dense<AffineForm>& block, const Dense<std::size_t>& p,
                                      Combinations& combinations) {
  const std::size_t n = p.rows;
  Matrix a(n, n);
  for (std::size_t i = 0; i < n * n; ++i) {
    const std::size_t row = i / n;
    if (const auto found = block.cells[i].find(p(row, row)); found != block.cells[i].end()) {
      a(row, i % n) = row == i % n ? found->second / 2 : found->second;
    }
  }
  for (std::size_t i = 0; i < n * n; ++i) {
    AffineForm rest = block.cells[i];
    for (std::size_t k = 0; k < n; ++k) {
      rest = sum(std::move(rest), {{p(k, i % n), -a(k, i / n)}});
      rest = sum(std::move(rest), {{p(i / n, k), -a(k, i % n)}});
    }
    rest.erase(0);
    if (!std::ranges::all_of(rest, [&](auto& term) { return combinations.is_zero(term.second); })) {
      return std::nullopt;
    }
  }
  return a;
}

}  // namespace

std::optional<LyapunovPair> find_lyapunov_pair(const std::vector<Dense<AffineForm>>& blocks) {
  Combinations combinations;
  for (std::size_t positive = 0; positive < blocks.size(); ++positive) {
    const auto p = negated_unknowns(blocks[positive], combinations);
    for (std::size_t other = 0; p && p->rows > 1 && other < blocks.size(); ++other) {
      if (other != positive && blocks[other].rows == p->rows) {
        if (std::optional<Matrix> a = lyapunov_matrix(blocks[other], *p, combinations)) {
          return LyapunovPair{other, positive, std::move(*a)};
        }
      }
    }
  }
  return std::nullopt;
}

}  // namespace reprove::lmi
