// The prover's part in a verdict on a formula or a theorem.
#pragma once

#include <string>
#include <vector>

#include "claims/trial.hpp"
#include "proof/prove.hpp"

namespace reprove {

proof::Problem problem_of(const Context& context, const Domain& domain, const Condition& statement);

// What sampling found, and what the prover made of it.
struct Inquiry {
  Trial::Tally tally;
  proof::Attempt attempt = {};
  // If so, points that sampling left undecided do not matter.
  bool is_proved = false;
};

// Samples first. Unless that refutes `statement`, tries to prove it. A point that the prover puts
// forward joins the tally as a sampled one would.
Inquiry inquire(const Context& context, const ClaimSpec& spec, const Condition& statement,
                const Trial::Convinces& convinces);

// The methods and the domain of the proof, or why there is none. Each label starts with `prefix`.
void add_proof_facts(const Context& context, const Domain& domain, const Condition& statement,
                     const Inquiry& inquiry, const std::string& prefix, ClaimResult& result);

}  // namespace reprove
