// T(iω) over a panel of frequencies, as a sum of waves: amplitude(ω) e^(−iω·lag), with amplitudes
// that vary slowly there.
#pragma once

#include <vector>

#include "dynamics/stability/delay_system.hpp"

namespace reprove::stability {

template <class F>
struct Wave {
  F lag = 0;
  int order = 0;                             // in the delayed terms of the drift
  std::vector<Dense<Complex<F>>> amplitude;  // one per frequency
};

// Delays up to `slow` stay within the amplitudes; if all do, there is one wave and it is exact. The
// others are expanded in a Neumann series, up to `order`.
template <class F>
std::vector<Wave<F>> waves(const Linear<F>& system, const std::vector<F>& frequencies, double slow,
                           int order);

}  // namespace reprove::stability
