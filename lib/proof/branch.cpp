#include "proof/branch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>

#include "expression/functions.hpp"
#include "expression/tape.hpp"
#include "expression/transform.hpp"
#include "proof/fraction.hpp"
#include "proof/unfolding.hpp"
#include "support/errors.hpp"

namespace reprove::proof {
namespace {

// A root has a kink where its argument touches the end of the domain and turns back, as √(x²) does.
// A parameter alone cannot, since it moves one way.
bool may_touch_its_edge(const Node& node) {
  const bool has_edge =
      node.op == Op::power ||
      (node.op == Op::function && !is_function(node, "log") &&
       function_of(node).domain.contains(Interval(Real(-2), Real(2))) != Truth::yes);
  return has_edge && node.arguments[0].node().op != Op::symbol &&
         !symbols_of({node.arguments[0]}).empty();
}

bool may_have_kink(const Expr& part) {
  constexpr std::array piecewise{Op::abs,  Op::min,        Op::max,   Op::select,
                                 Op::less, Op::less_equal, Op::equal, Op::result};
  return std::ranges::find(piecewise, part.node().op) != piecewise.end() ||
         may_touch_its_edge(part.node());
}

// Equations as fractions in atoms: the unknowns first, then the symbols and the functions of them.
class Elimination {
 public:
  Elimination(const Unfolding& generic, Budget& budget)
      : unknowns_(generic.unknowns.size()), atoms_(generic.unknowns) {
    for (const Expr& unknown : generic.unknowns) {
      numbers_.emplace(tape_.add(unknown), numbers_.size());
    }
    for (const Expr& part : post_order(generic.equations)) {
      const Op op = part.node().op;
      const bool is_analytic = op == Op::function || op == Op::power || op == Op::pi;
      const bool is_known = std::ranges::none_of(generic.unknowns, [&](const Expr& unknown) {
        return is_analytic && depends_on(part, unknown);
      });
      if ((op == Op::symbol || (is_analytic && is_known)) &&
          numbers_.emplace(tape_.add(part), atoms_.size()).second) {
        atoms_.push_back(part);
      }
    }
    ring_ = std::make_unique<Ring>(atoms_.size(), budget);
  }

  [[nodiscard]] const std::vector<Expr>& atoms() const { return atoms_; }

  // Returns false if one is not rational.
  bool read(const std::vector<Expr>& equations) {
    std::unordered_map<const Node*, Fraction> values;
    for (const Expr& part : post_order(equations)) {
      std::vector<Fraction> operands;
      for (const Expr& argument : part.node().arguments) {
        operands.push_back(values.at(&argument.node()));
      }
      const std::optional<Fraction> value = fraction_of(part, operands);
      if (!value) {
        return false;
      }
      values.emplace(&part.node(), *value);
    }
    for (const Expr& equation : equations) {
      equations_.push_back(values.at(&equation.node()).top());
    }
    for (Variable x = 0; x < unknowns_; ++x) {
      solution_.emplace_back(ring_->variable(x));
    }
    return true;
  }

  // `point` encloses the atoms at a point of the branch.
  void eliminate(std::vector<Interval> point) {
    point_ = std::move(point);
    do {
      std::erase_if(equations_, [](const Polynomial& p) { return p.is_zero(); });
      for (Polynomial& equation : equations_) {
        equation = vanishing_part(equation);
      }
    } while (solve_one());
  }

  [[nodiscard]] Unfolding remainder() const {
    Unfolding left;
    for (Variable x = 0; x < unknowns_; ++x) {
      const Expr bottom = formula_of(solution_[x].bottom());
      left.results.push_back(solution_[x] == Fraction(ring_->variable(x))
                                 ? left.unknowns.emplace_back(atoms_[x])
                                 : provided(!equal(bottom, 0),
                                            formula_of(solution_[x].top()) / bottom,
                                            where_closed_form_holds));
    }
    for (const Polynomial& equation : equations_) {
      left.equations.push_back(formula_of(equation));
    }
    return left;
  }

 private:
  std::optional<Fraction> fraction_of(const Expr& part, const std::vector<Fraction>& x) {
    if (const auto atom = numbers_.find(tape_.add(part)); atom != numbers_.end()) {
      return Fraction(ring_->variable(atom->second));
    }
    return rational_step(*ring_, part.node(), x);
  }

  [[nodiscard]] Expr formula_of(const Polynomial& p) const {
    return evaluated(p, atoms_, constant);
  }
  [[nodiscard]] bool may_vanish(const Polynomial& p) const {
    return evaluated(p, point_, from_rational<Interval>).contains_zero();
  }

  [[nodiscard]] Polynomial vanishing_part(const Polynomial& equation) const {
    Polynomial part = ring_->integer(1);
    for (const auto& [base, exponent] : equation.factors().factors) {
      part = may_vanish(base) ? part * base : part;
    }
    if (part.is_constant()) {
      throw OutOfReach("an equilibrium does not meet its own equations");
    }
    return part;
  }

  // Solves for the unknown that gives the shortest formula.
  bool solve_one() {
    std::optional<std::pair<Variable, Fraction>> best;
    const auto length = [](const Fraction& f) { return f.top().size() + 2 * f.bottom().size(); };
    for (const Polynomial& equation : equations_) {
      for (Variable x = 0; x < unknowns_; ++x) {
        const std::vector<Polynomial> c = equation.coefficients(x);
        if (c.size() == 2 && !may_vanish(c[1])) {
          const Fraction value(-c[0], c[1]);
          best = !best || length(value) < length(best->second) ? std::pair(x, value) : best;
        }
      }
    }
    if (!best) {
      return false;
    }
    const auto& [x, value] = *best;
    for (Polynomial& equation : equations_) {
      equation = substitute(Fraction(equation), x, value).top();
    }
    for (Fraction& coordinate : solution_) {
      coordinate = substitute(coordinate, x, value);
    }
    return true;
  }

  std::size_t unknowns_;
  std::vector<Expr> atoms_;
  Tape tape_;
  std::map<Slot, Variable> numbers_;  // of the atoms
  std::unique_ptr<Ring> ring_;
  std::vector<Polynomial> equations_;
  std::vector<Fraction> solution_;
  std::vector<Interval> point_;
};

}  // namespace

std::optional<Unfolding> on_its_branch(const Expr& call, const Bindings& inputs, Budget& budget) {
  // On its way the equilibrium passes arguments that keep none of the present ones' relations.
  const std::vector<Expr>& arguments = call.node().arguments;
  if (std::ranges::any_of(post_order(arguments), may_have_kink)) {
    return std::nullopt;
  }
  std::vector<Expr> free;
  free.reserve(arguments.size());
  while (free.size() < arguments.size()) {
    free.push_back(symbol(fmt::format("(argument {})", free.size())));
  }
  const std::optional<Unfolding> generic = call.node().operation->unfold(free);
  if (!generic || generic->results.size() < generic->unknowns.size()) {
    return std::nullopt;
  }
  Elimination elimination(*generic, budget);
  if (!elimination.read(generic->equations)) {
    return std::nullopt;
  }
  std::vector<Expr> symbols = free;
  std::vector<Expr> values = arguments;
  for (std::size_t i = 0; i < generic->results.size(); ++i) {
    if (generic->results[i].node().op == Op::symbol) {
      symbols.push_back(generic->results[i]);
      values.push_back(make_node({.op = Op::result, .index = static_cast<long>(i)}, {call}));
    }
  }
  try {
    Evaluator<Interval> enclose(inputs);
    elimination.eliminate(enclose(substitute(elimination.atoms(), symbols, values)));
  } catch (const NoValue&) {
    return std::nullopt;
  }
  Unfolding left = elimination.remainder();
  left.results = substitute(generic->results, generic->unknowns, left.results);
  left.results = substitute(left.results, free, arguments);
  left.equations = substitute(left.equations, free, arguments);
  return left;
}

}  // namespace reprove::proof
