// Example 3.1: the Routh–Hurwitz conditions for A.
#include "obesity2014/from_model.hpp"

using namespace reprove;
using namespace reprove::obesity2014;

namespace {

void reproduce(Check& check) {
  const Inputs in = parameters(check);
  const ClosedForms paper = closed_forms(in);  // Remark 3.1
  const Matrix A = from_model(in).A();

  check.number("trace", paper.trace, trace(A));
  check.number("det", paper.det, det(A));
  check.relation("condition-3.4", paper.trace < 0 && paper.det > 0, is_hurwitz(A));
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, {"obesity2014", "example-3.1"}, reproduce);
}
