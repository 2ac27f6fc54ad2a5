// The lemmas, the theorem and its corollaries against exact tests, and the paper's conclusion.
#include "obesity2014/theorems.hpp"

int main(int argc, char** argv) {
  return reprove::run(argc, argv, {"obesity2014", "theorems"},
                      reprove::obesity2014::check_theorems);
}
