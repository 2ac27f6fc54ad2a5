// The least value of a parameter at which stability changes, as a formula.
#include "dynamics/critical/family.hpp"
#include "dynamics/doubt.hpp"
#include "dynamics/equilibria/root_problem.hpp"
#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace stability {
namespace {

// A value to the working precision is offered only if the proof comes this close to it, relative to
// its size. A second change could hide in a wider enclosure.
constexpr double narrow_enough = 1e-4;

// The one root in `entries` that moves with the parameter.
std::optional<std::pair<Expr, Unfolding>> moving_root(const std::vector<Expr>& entries,
                                                      const Expr& parameter) {
  std::optional<std::pair<Expr, Unfolding>> found;
  for (const Expr& part : post_order(entries)) {
    const Node& node = part.node();
    if (node.op == Op::call && depends_on(part, parameter)) {
      if (auto root = node.operation->unfold(node.arguments); root && !root->unknowns.empty()) {
        found.emplace(part, std::move(*root));
      }
    }
  }
  return found;
}

// The arguments are lo, hi and what the formulas capture.
class Critical final : public Operation {
 public:
  explicit Critical(FamilyFormulas formulas) : formulas_(std::move(formulas)) {}

  using Operation::apply;

  [[nodiscard]] std::string name() const override { return "critical"; }

  [[nodiscard]] std::vector<double> apply(std::span<const double> x) const override {
    return {polish_change(Family<double>(formulas_, x.subspan(2)), bracket_at(x)).parameter};
  }

  [[nodiscard]] std::vector<Real> apply(std::span<const Real> x) const override {
    const Bracket bracket = bracket_at(mapped<double>(x, approximately<Real>));
    const PrecisionScope precision(working_digits() * 3 / 2 + 4);  // see polish.cpp
    return {polish_change(Family<Real>(formulas_, x.subspan(2)), bracket).parameter};
  }

  [[nodiscard]] std::vector<Interval> apply(std::span<const Interval> x) const override {
    const FirstChange& first = proof_at(x);
    if (!first.gap.empty()) {
      throw NotProved("the proof that no change comes earlier has a gap: " + first.gap);
    }
    return {first.enclosure};
  }

  [[nodiscard]] std::vector<Interval> estimate(std::span<const Interval> x) const override {
    const FirstChange first = proof_at(x);
    const Real scale(first.bracket.scale);
    if (first.enclosure.width() > Real(narrow_enough) * scale || !std::ranges::all_of(x, is_thin)) {
      return {first.enclosure};
    }
    constexpr int digits_for_the_condition = 10;
    const Real value = apply(mapped<Real>(x, std::mem_fn(&Interval::midpoint)))[0];
    const Real error = scale * Real(power_of_ten(digits_for_the_condition - working_digits()));
    const Interval bounds(value - error, value + error);
    return {overlap(bounds, first.enclosure) ? bounds : first.enclosure};
  }

 private:
  // The proof's bracket where there is one, since it may have found what the scan misses.
  [[nodiscard]] Bracket bracket_at(std::span<const double> x) const {
    if (proof_ && std::ranges::equal(x, proved_for_, {}, {}, approximately<Interval>)) {
      return proof_->bracket;
    }
    return scan_for_change(Family<double>(formulas_, x.subspan(2)), x[0], x[1]);
  }

  // The proof is dear and does not depend on the precision, so the last one is kept.
  const FirstChange& proof_at(std::span<const Interval> x) const {
    const bool is_known =
        std::ranges::equal(x, proved_for_, [](const Interval& a, const Interval& b) {
          return b.lower() <= a.lower() && a.upper() <= b.upper() &&
                 to_double(b.lower()) == to_double(a.lower());
        });
    if (!is_known) {
      proof_.reset();
      proved_for_.assign(x.begin(), x.end());
      try {
        proof_ = prove_first_change(formulas_, x.subspan(2), x[0], x[1]);
      } catch (const NotProved& error) {
        obstacle_ = error.what();
      }
    }
    if (!proof_) {
      throw NotProved(obstacle_);
    }
    return *proof_;
  }

  FamilyFormulas formulas_;
  mutable std::vector<Interval> proved_for_;
  mutable std::optional<FirstChange> proof_;
  mutable std::string obstacle_;
};

}  // namespace

FamilyFormulas::FamilyFormulas(const LinearSystem& system, const Expr& parameter)
    : entries(pack(system, Noise::dropped), {parameter}) {
  const std::vector<Expr> packed = pack(system, Noise::dropped);
  const auto moving = moving_root(packed, parameter);
  if (!moving) {
    return;
  }
  const Expr& root = moving->first;
  const Unfolding& unfolded = moving->second;
  std::vector<Expr> unknowns = unfolded.unknowns;
  unknowns.push_back(parameter);
  std::vector<Expr> place;
  std::vector<Expr> guess;
  std::vector<Expr> direction;
  std::vector<Expr> equations = unfolded.equations;
  Expr& plane = equations.emplace_back();
  for (std::size_t i = 0; i < unknowns.size(); ++i) {
    guess.push_back(symbol("(guess " + std::to_string(i) + ")"));
    if (i + 1 < unknowns.size()) {
      place.push_back(make_node({.op = Op::result, .index = static_cast<long>(i)}, {root}));
      direction.push_back(symbol("(direction " + std::to_string(i) + ")"));
      plane = plane + direction[i] * (unknowns[i] - guess[i]);
    }
  }
  const std::vector<Expr> in_unknowns = rewrite(packed, [&](const Expr& was, const Expr& rebuilt) {
    const Node& node = was.node();
    return node.op == Op::result && same_node(node.arguments[0], root)
               ? unknowns[static_cast<std::size_t>(node.index)]
               : rebuilt;
  });
  std::vector<Expr> arc = solve(equations, unknowns, guess);
  std::ranges::copy(substitute(in_unknowns, unknowns, arc), std::back_inserter(arc));
  guess.insert(guess.end(), direction.begin(), direction.end());
  branch = {Function(place, {parameter}), Function(arc, guess)};
}

std::vector<Expr> FamilyFormulas::captured() const {
  std::vector<Expr> all = entries.captured();
  if (branch) {
    std::ranges::copy(branch->place.captured(), std::back_inserter(all));
    std::ranges::copy(branch->arc.captured(), std::back_inserter(all));
  }
  return all;
}

}  // namespace stability

Expr critical(const LinearSystem& system, const Expr& parameter, const Expr& lo, const Expr& hi) {
  stability::FamilyFormulas formulas(system, parameter);
  std::vector<Expr> arguments{lo, hi};
  std::ranges::copy(formulas.captured(), std::back_inserter(arguments));
  Expr value =
      call(std::make_shared<stability::Critical>(std::move(formulas)), std::move(arguments), 1)[0];
  return doubted(value, doubt_in(is_stable(system).indicator()));
}

}  // namespace reprove
