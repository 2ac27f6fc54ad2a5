// Every displayed formula, as printed, against the model.
#include "relapse2017/formulas.hpp"

int main(int argc, char** argv) {
  return reprove::run(argc, argv, {"relapse2017", "formulas"},
                      reprove::relapse2017::check_formulas);
}
