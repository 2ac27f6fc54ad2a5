#pragma once

#include "claims/context.hpp"

namespace reprove {

// The verdict on a formula or a theorem, with its counterexample and its tested correction.
void judge_sampled(Context& context, const ClaimSpec& spec, ClaimResult& result);

// Puts a point at which the statement seems to fail before the gate, and reports it: as an erratum,
// with its tested correction, or else as unexplained. `point` sets every variable of the domain.
void judge_counterexample(Context& context, const ClaimSpec& spec, const Bindings& point,
                          ClaimResult& result);

// The claim's shown quantities, as facts.
void add_shown(Calculator& calculator, const ClaimSpec& spec, ClaimResult& result);

}  // namespace reprove
