#include "proof/unfolding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "expression/tape.hpp"
#include "expression/transform.hpp"
#include "proof/branch.hpp"

namespace reprove::proof {
namespace {

// Execution recurses, a few calls for each level.
constexpr std::size_t deepest_formula = 1'000;

class Unfolder {
 public:
  Unfolder(UnfoldedProblem& problem, Budget& budget) : problem_(&problem), budget_(&budget) {}

  std::vector<Expr> unfolded(const std::vector<Expr>& formulas) {
    return rewrite(formulas, [&](const Expr& was, const Expr& rebuilt) {
      constexpr std::uint64_t cost_of_a_node = 50;
      budget_->spend(cost_of_a_node);
      const Node& node = rebuilt.node();
      if (node.depth > deepest_formula) {
        throw OutOfReach("its formulas are nested too deeply for the prover");
      }
      if (node.op == Op::result) {
        return result_of(was.node().arguments[0], static_cast<std::size_t>(node.index));
      }
      // What is asked of a root for it to exist tells it from the equations' other solutions.
      if (node.op == Op::provided && is_unknown(node.arguments[1]) &&
          depends_on(node.arguments[0], node.arguments[1])) {
        return provided(Condition(node.arguments[0]), node.arguments[1], where_root_exists);
      }
      return rebuilt;
    });
  }

 private:
  [[nodiscard]] bool is_unknown(const Expr& x) const {
    if (x.node().op == Op::provided && x.node().text == where_root_exists) {
      return is_unknown(x.node().arguments[1]);
    }
    return std::ranges::any_of(problem_->unknowns, [&](const Expr& u) { return same_node(u, x); });
  }

  Expr result_of(const Expr& call, std::size_t index) {
    const Slot slot = calls_.add(call);
    if (!results_.contains(slot)) {
      std::vector<Expr> results = unfolded(formulas_of(call));
      results_.emplace(slot, std::move(results));
    }
    if (index >= results_.at(slot).size()) {
      throw OutOfReach(
          fmt::format("it uses a numerical algorithm ({}) that has no algebraic form here",
                      call.node().operation->name()));
    }
    return results_.at(slot)[index];
  }

  std::vector<Expr> formulas_of(const Expr& call) {
    const Node& node = call.node();
    std::optional<Unfolding> found = node.operation->unfold(node.arguments);
    if (!found) {
      return {};
    }
    if (found->unknowns.empty()) {
      return where_arguments_exist(node.arguments, found->results);
    }
    problem_->has_roots = true;
    if (auto branch =
            found->is_followed ? on_its_branch(call, problem_->inputs, *budget_) : std::nullopt) {
      found = std::move(branch);
      problem_->has_chosen_branch = true;
    }
    std::vector<Expr> fresh;
    for (std::size_t i = 0; i < found->unknowns.size(); ++i) {
      fresh.push_back(symbol(fmt::format("(root {})", problem_->unknowns.size() + 1)));
      problem_->unknowns.push_back(fresh.back());
    }
    const std::vector<Expr> equations = substitute(found->equations, found->unknowns, fresh);
    const Condition is_root = equal(equations, std::vector<Expr>(equations.size()));
    std::vector<Expr> results = substitute(found->results, found->unknowns, fresh);
    for (Expr& result : results) {
      result = provided(is_root, result, where_root_exists);
    }
    return results;
  }

  // An algorithm has no value unless all its arguments have, even those that its formulas drop.
  static std::vector<Expr> where_arguments_exist(const std::vector<Expr>& arguments,
                                                 std::vector<Expr> results) {
    std::vector<Expr> formulas;
    std::ranges::copy_if(arguments, std::back_inserter(formulas),
                         [](const Expr& x) { return !x.node().arguments.empty(); });
    for (Expr& result : results) {
      result = provided(equal(formulas, formulas), result, "an argument has no value");
    }
    return results;
  }

  UnfoldedProblem* problem_;
  Budget* budget_;
  Tape calls_;  // gives equal calls one slot, and so the same unknowns
  std::map<Slot, std::vector<Expr>> results_;
};

}  // namespace

UnfoldedProblem unfold(const Problem& problem, Budget& budget) {
  UnfoldedProblem result{problem};
  Unfolder unfolder(result, budget);
  const auto unfolded = [&](const Expr& formula) { return unfolder.unfolded({formula})[0]; };
  for (Problem::Range& range : result.ranges) {
    range.inside = Condition(unfolded(range.inside.indicator()));
    for (std::optional<Expr>* end : {&range.lo, &range.hi}) {
      *end = *end ? std::optional(unfolded(**end)) : std::nullopt;
    }
  }
  result.hypotheses = Condition(unfolded(problem.hypotheses.indicator()));
  result.statement = Condition(unfolded(problem.statement.indicator()));
  return result;
}

}  // namespace reprove::proof
