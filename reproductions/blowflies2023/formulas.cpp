// The displayed formulas, as printed, against the equation (3.13) and its special case (1.1).
#include "blowflies2023/formulas.hpp"

int main(int argc, char** argv) {
  return reprove::run(argc, argv, {"blowflies2023", "formulas"},
                      reprove::blowflies2023::check_formulas);
}
