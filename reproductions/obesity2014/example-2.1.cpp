// Example 2.1: the coefficients of the linear part.
#include "obesity2014/from_model.hpp"

using namespace reprove;
using namespace reprove::obesity2014;

namespace {

void reproduce(Check& check) {
  const Inputs in = parameters(check);
  const ClosedForms paper = closed_forms(in);  // (2.3)
  const SecondRoute model = from_model(in);

  check.number("a11", paper.a11, model.a(1, 1));
  check.number("a12", paper.a12, model.a(1, 2));
  check.number("a21", paper.a21, model.a(2, 1));
  check.number("a22", paper.a22, model.a(2, 2));
}

}  // namespace

int main(int argc, char** argv) {
  return run(argc, argv, {"obesity2014", "example-2.1"}, reproduce);
}
