// The paper's conclusions, theorems, remarks and lemmas, against the exact mean-square test.
#include "blowflies2023/theorems.hpp"

int main(int argc, char** argv) {
  return reprove::run(argc, argv, {"blowflies2023", "theorems"},
                      reprove::blowflies2023::check_theorems);
}
