// Section 4: the numbers in the text and the captions of Figures 1–3.
#include "obesity2014/examples.hpp"

using namespace reprove;
using namespace reprove::obesity2014;

namespace {

void reproduce(Check& check) {
  const Inputs in = parameters(check);
  const ClosedForms paper = closed_forms(in);
  const SecondRoute model = from_model(in);

  check.number("delta1", paper.delta1, model.delta(1));  // (3.5)
  check.number("delta2", paper.delta2, model.delta(2));
  check_shares(check, "fig1", in);
  check_shares(check, "fig2", without_transmission(in));
  check_shares(check, "fig3", with_normal_weight_inflow(in));

  check.witness(Witness("O* = 1 − N* − S* from the printed N* and S*")
                    .as_printed("fig2.N")
                    .as_printed("fig2.S"));
}

}  // namespace

int main(int argc, char** argv) { return run(argc, argv, {"obesity2014", "section-4"}, reproduce); }
