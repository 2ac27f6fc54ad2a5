// Every displayed identity and inequality, as printed, against the model.
#include "obesity2014/formulas.hpp"

int main(int argc, char** argv) {
  return reprove::run(argc, argv, {"obesity2014", "formulas"},
                      reprove::obesity2014::check_formulas);
}
