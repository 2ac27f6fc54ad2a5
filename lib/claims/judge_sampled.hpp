#pragma once

#include "claims/context.hpp"

namespace reprove {

// The verdict on a formula or a theorem, with its counterexample and its tested correction.
void judge_sampled(const Context& context, const ClaimSpec& spec, ClaimResult& result);

// The claim's shown quantities, as facts.
void add_shown(Calculator& calculator, const ClaimSpec& spec, ClaimResult& result);

}  // namespace reprove
