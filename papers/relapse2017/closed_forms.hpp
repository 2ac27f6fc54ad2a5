// The closed forms of relapse2017, as printed. Those of Section 3 take ε = 0 for granted.
#pragma once

#include "relapse2017/model.hpp"

namespace reprove::relapse2017 {

// (9), and the β that it gives for an R₀.
Expr R0(const Parameters& p);
Expr beta_for(const Parameters& p, const Expr& R0);

// (8), with the discriminant of (11).
struct Quadratic {
  Expr a;
  Expr b;
  Expr c;
  Expr delta;
};
Quadratic quadratic(const Parameters& p);

// (10).
Expr R_star(const Parameters& p, const Expr& I_star);
// (11), with the sign +1 or −1.
Expr I_star(const Parameters& p, int sign);
// The same where it is positive; at σ = 0, the root of what is left of (7).
Expr endemic_I_star(const Parameters& p, int sign);

// (17) and (18).
Expr endemic_trace(const Parameters& p, const Expr& I_star);
Expr endemic_det(const Parameters& p, const Expr& I_star);

// (19) and (21).
Expr R0_star(const Parameters& p);
Expr I0_star(const Parameters& p);

// (26) and its two parts, at the symbols I and R.
struct Lyapunov {
  Expr W_i;
  Expr W_r;
  Expr W;
};
Lyapunov lyapunov_function(const Parameters& p, const Pair& rest);

// (33), as a fraction, and (34).
Expr G1_numerator(const Parameters& p, const Expr& I);
Expr G1_denominator(const Parameters& p, const Expr& I);
Expr G2(const Parameters& p, const Expr& I);

}  // namespace reprove::relapse2017
