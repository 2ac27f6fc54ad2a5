// Example 1: logistic growth with harvesting and noise.
#include <reprove/reprove.hpp>

using namespace reprove;

namespace {

void example(Check& check) {
  const Expr r = check.input("r");
  const Expr k = check.input("K");
  const Expr q = check.input("q");
  const Expr sigma = check.input("sigma");
  check.require(q < r, "the harvest q must be below the growth rate r");

  // The paper's closed forms.
  const Expr rest = k * (1 - q / r);           // (2)
  const Expr damping = 2 * (r - q);            // (3)
  const Expr index = square(sigma) / damping;  // (3)

  // The same quantities from the model (1) alone.
  const Expr x = symbol("x");
  const Model model{
      .states = {x}, .drift = {r * x * (1 - x / k) - q * x}, .noise = {sigma * (x - rest)}};
  const std::vector<Expr> found = find_equilibrium(model, {k});
  const LinearSystem linear = linearise(model, found);

  check.number("rest", rest, found[0]);
  check.number("index", index, ms_index(linear))
      .mistake("the factor 2 of (3) was left out", damping, r - q)
      .survives(is_mean_square_stable(linear));
  check.formula("eq-2", Domain().vary(r, 1, 2).vary(q, 0, r),
                equal(substitute(model.drift[0], {x}, {rest}), 0));
  check.conclusion("stability", is_mean_square_stable(linear)).value(index);
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, {.paper = "logistic", .example = "example-1", .ledger = LEDGER}, example);
}
