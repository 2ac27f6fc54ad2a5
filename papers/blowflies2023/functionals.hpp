#pragma once

#include "blowflies2023/closed_forms.hpp"

namespace reprove::blowflies2023 {

// The algebra in the proofs of Theorems 3.4 and 3.7: (3.3) to (3.5), (3.9), (3.10) and (3.12).
void check_functionals(Check& check, const Inputs& p);

}  // namespace reprove::blowflies2023
