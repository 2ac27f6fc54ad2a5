// Every displayed identity and inequality, as printed, against the model.
#include "alcohol2012/formulas.hpp"

int main(int argc, char** argv) {
  return reprove::run(argc, argv, {"alcohol2012", "formulas"},
                      reprove::alcohol2012::check_formulas);
}
