// The lemmas, the theorem and its corollaries against exact tests, and the paper's conclusion.
#include "alcohol2012/theorems.hpp"

int main(int argc, char** argv) {
  return reprove::run(argc, argv, {"alcohol2012", "theorems"},
                      reprove::alcohol2012::check_theorems);
}
