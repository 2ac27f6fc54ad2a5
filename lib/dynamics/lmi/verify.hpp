// Proofs about Σ x_i F_i ≺ 0, for T in Interval and Rational. With intervals they hold for every
// pencil within them. False means only that the proof failed.
#pragma once

#include "dynamics/lmi/search.hpp"

namespace reprove::lmi {

template <class T>
bool is_definite(Dense<T> symmetric);

template <class T>
bool is_solution(const Pencil<T>& pencil, const std::vector<Rational>& x);

// Near `z` there is a Z ≻ 0 with ⟨F_i, Z⟩ = 0 exactly, on the submatrices in `rows`. A solution
// would make ⟨Σ x_i F_i, Z⟩ both negative and zero, so there is none.
template <class T>
bool is_certificate(const Pencil<T>& pencil, const std::vector<std::size_t>& rows,
                    const Dense<double>& z);

}  // namespace reprove::lmi
