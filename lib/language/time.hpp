// A state, or a quantity that holds states, at another time: x(t - h), x(t - gamma(2, h)), x(3).
#pragma once

#include "language/compiler.hpp"

namespace reprove::paper_file {

// Whether `call` has the form x(3), and so needs the drift and the history.
bool asks_for_solution(const Paper& paper, const Syntax& call);

// `present` is the callee of `call`, as `callee` compiled it.
Expr value_at_time(Compiler& compiler, Compiler& callee, const Expr& present, const Syntax& call);

}  // namespace reprove::paper_file
