#include "proof/prove.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "expression/functions.hpp"
#include "expression/transform.hpp"
#include "proof/boxes.hpp"
#include "proof/case_analysis.hpp"

namespace reprove::proof {
namespace {

using Outcome = Attempt::Outcome;

// Whether it holds a function that only bounds can relate to its argument.
bool has_bounds(const Problem& problem) {
  return std::ranges::any_of(
      post_order({problem.domain().indicator(), problem.statement.indicator()}), [](const Expr& x) {
        const Op op = x.node().op;
        return op == Op::power || op == Op::pi ||
               (op == Op::function && !is_function(x.node(), "sqrt"));
      });
}

// On a third of the budget.
Attempt attempt_without_bounds(const UnfoldedProblem& problem, Verifier& verifier, Budget& budget,
                               std::optional<Bindings>& witness) {
  Budget share(budget.left() / 3);
  Attempt attempt;
  try {
    attempt = analyse_cases(problem, Algebra::Laws::normal_forms, verifier, share, witness);
  } catch (const OutOfReach&) {
    // The attempt with bounds says why, if it fails too.
  }
  budget.spend(share.spent());
  return attempt;
}

Attempt attempt_in_intervals(const Problem& problem, Verifier& verifier,
                             const std::optional<Bindings>& witness, Attempt so_far) {
  const BoxSearch search = search_boxes(problem);
  if (search.is_proved) {
    return {Outcome::proved, fmt::format("interval arithmetic on {} {}", search.boxes,
                                         search.boxes == 1 ? "box" : "boxes")};
  }
  if (search.suspect && verifier.refutes(*search.suspect)) {
    return {Outcome::refuted, {}, *search.suspect};
  }
  if (auto far = witness ? verifier.far_refutation(*witness) : std::nullopt) {
    return {Outcome::refuted, {}, std::move(*far)};
  }
  return so_far;
}

}  // namespace

Attempt prove(const Problem& problem, const std::vector<Bindings>& samples, std::uint64_t budget) {
  Budget work(budget);
  Verifier verifier(problem);
  std::optional<UnfoldedProblem> unfolded;
  std::optional<Bindings> witness;
  Attempt attempt;
  try {
    unfolded = unfold(problem, work);
    const auto sample = std::ranges::find_if(
        samples, [&](const Bindings& point) { return verifier.is_inside(point); });
    witness = sample == samples.end() ? std::nullopt : std::optional(*sample);
    if (has_bounds(*unfolded)) {
      attempt = attempt_without_bounds(*unfolded, verifier, work, witness);
    }
    if (attempt.outcome == Outcome::open) {
      attempt = analyse_cases(*unfolded, Algebra::Laws::with_bounds, verifier, work, witness);
    }
  } catch (const OutOfReach& obstacle) {
    attempt.account = obstacle.what();
  }
  if (attempt.outcome == Outcome::open && unfolded && !unfolded->has_roots) {
    attempt = attempt_in_intervals(*unfolded, verifier, witness, attempt);
  }
  if (attempt.outcome == Outcome::proved && !witness) {
    attempt = {Outcome::open, "no point is verified to meet the hypotheses"};
  } else if (attempt.outcome == Outcome::proved && witness && unfolded) {
    attempt.point = *witness;
    attempt.assumes_roots = unfolded->has_roots;
    if (unfolded->has_chosen_branch) {
      attempt.account += ", on the branch of equilibria through the paper's own values";
    }
  }
  attempt.work = work.spent();
  return attempt;
}

}  // namespace reprove::proof
