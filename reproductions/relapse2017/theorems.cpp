// The theorems at seeded inputs, and the two conclusions at those of Table 1.
#include "relapse2017/theorems.hpp"

int main(int argc, char** argv) {
  return reprove::run(argc, argv, {"relapse2017", "theorems"},
                      reprove::relapse2017::check_theorems);
}
