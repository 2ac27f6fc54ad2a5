// What the figures of relapse2017 are said to show, tested on solutions of the model in double.
#pragma once

#include <string>
#include <vector>

#include "relapse2017/model.hpp"
#include "reprove/branches.hpp"
#include "reprove/figure.hpp"
#include "reprove/simulation.hpp"

namespace reprove::relapse2017 {

// The model at one set of inputs, and the equilibria that a search of Δ finds.
class Flow {
 public:
  Flow(Check& check, const Parameters& p);

  [[nodiscard]] const std::vector<RestPoint>& equilibria() const { return equilibria_; }  // by I
  [[nodiscard]] std::vector<Coordinates> points() const;
  // The equilibrium within N/100 of which the solution ends, if there is one.
  [[nodiscard]] const RestPoint* limit(const Coordinates& start) const;

 private:
  double size_;
  double horizon_;
  Orbits orbits_;
  std::vector<RestPoint> equilibria_;
};

enum class Outcome { disease_free, endemic, either };

// Each records the claim `id`.
void claim_equilibria(Check& check, const std::string& id, const Flow& flow,
                      const std::vector<RestPoint::Type>& stated);
// Of a grid of starts over Δ. `either` asks that both occur.
void claim_basins(Check& check, const std::string& id, const Parameters& p, const Flow& flow,
                  Outcome stated);
// The start lies in Δ; the value is S(0).
void claim_start(Check& check, const std::string& id, const Parameters& p, const Pair& start);
void claim_limit(Check& check, const std::string& id, const Flow& flow, const Coordinates& start,
                 Outcome stated);
// One fold, at (R₀*, I₀*) with I₀* > 0, and one branch point, at (1, 0).
void claim_branches(Check& check, const std::string& id, const Parameters& p,
                    const std::vector<Branch>& branches);
// The arrows, as (I, R, İ, Ṙ) on the sides of Δ, do not point out of it.
void claim_trapped(Check& check, const std::string& id, const Parameters& p,
                   const std::vector<Point>& arrows);

// (R₀, I) as R₀ is raised in small steps and lowered again, with time to settle after each.
struct Sweep {
  std::vector<Point> up;
  std::vector<Point> down;
};
Sweep sweep(Check& check, const Parameters& p);
// It jumps up at R₀ = 1 and down at R₀*.
void claim_hysteresis(Check& check, const std::string& id, const Parameters& p, const Sweep& loop);

}  // namespace reprove::relapse2017
