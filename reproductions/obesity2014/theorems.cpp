// The lemmas, the theorem and its corollaries against exact tests, and the paper's conclusion.
#include "obesity2014/theorems.hpp"
#include "obesity2014/trial.hpp"

using namespace reprove;
using namespace reprove::obesity2014;

namespace {

void reproduce(Check& check) {
  check_equilibrium_lemmas(check);
  check_stability_lemmas(check);
  check_sufficient_conditions(check);

  const Inputs in = parameters(check);
  const LinearSystem example_3_2 = from_model(in).system();
  check.conclusion("stability", is_mean_square_stable(example_3_2))
      .value(ms_index(example_3_2))
      .show("index of Figure 2", ms_index(from_model(without_transmission(in)).system()))
      .show("index of Figure 3", ms_index(from_model(with_normal_weight_inflow(in)).system()));
}

}  // namespace

int main(int argc, char** argv) { return run(argc, argv, {"obesity2014", "theorems"}, reproduce); }
