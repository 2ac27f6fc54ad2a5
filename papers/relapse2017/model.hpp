// The obesity model with relapse of Ejima et al., as Lozano-Ochoa, Camacho and Vargas-De-León
// (2017) state it, and what follows from its equations alone.
#pragma once

#include <vector>

#include "reprove/reprove.hpp"

namespace reprove::relapse2017 {

struct Parameters {
  Expr N;        // the size of the population
  Expr mu;       // rate of birth and of death
  Expr beta;     // transmission by social contagion
  Expr epsilon;  // hazard of obesity for other reasons
  Expr sigma;    // relative risk of relapse
  Expr gamma;    // rate of recovery
};

Parameters parameters(Check& check);
// The case of Section 3: ε = 0.
Parameters social_only(Parameters p);

// The never-obese, the obese and the ex-obese, as symbols.
struct States {
  Expr S = symbol("S");
  Expr I = symbol("I");
  Expr R = symbol("R");
};

// A point (I, R).
using Pair = std::vector<Expr>;

// (1), in S, I and R.
Model full_model(const Parameters& p);
// The same in I and R, with S = N − I − R.
Model model(const Parameters& p);
Pair drift_at(const Parameters& p, const Pair& point);
Matrix jacobian_at(const Parameters& p, const Pair& point);
// (5): the triangle Δ.
Condition is_feasible(const Parameters& p, const Pair& point);

// The new cases that one case causes at (0, 0) with ε = 0, before it is removed.
Expr reproduction_number(const Parameters& p);
// `p` with the β, or the N, that gives this R₀.
Parameters with_beta_for(Parameters p, const Expr& R0);
Parameters with_size_for(Parameters p, const Expr& R0);

// The point over I at which Ṙ = 0.
Pair on_R_nullcline(const Parameters& p, const Expr& I);

// The equilibria with I > 0. Eliminating R leaves a cubic in I, whose shape says how many there
// are and gives Newton's method a start from which it must converge.
struct Endemic {
  Expr count;   // from 0 to 3; a double root counts once
  Pair upper;   // that with the most obese; it exists if count ≥ 1
  Pair saddle;  // the next below it; it exists if count ≥ 2
};
Endemic endemic_equilibria(const Parameters& p);
inline constexpr const char* no_endemic = "no endemic equilibrium exists at these inputs";
inline constexpr const char* no_second = "no second endemic equilibrium exists at these inputs";
inline constexpr const char* no_fold = "the equilibria have no fold at β = 0";

// With ε = 0 and N varied, the equilibrium at which two branches meet. It exists if σ > 1, and may
// have I < 0.
struct Fold {
  Expr R0;
  Pair point;
};
Fold fold(const Parameters& p);
// `value` where that fold exists.
Expr where_folded(const Parameters& p, const Expr& value);

}  // namespace reprove::relapse2017
