// The figures of relapse2017. Each function draws the figure `id` and states its claims "<id>.…".
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "relapse2017/observations.hpp"

namespace reprove::relapse2017 {

// The inputs of a figure, and how its caption names them.
struct Case {
  Parameters p;
  std::string name;  // "R₀ = 0.3"
};

void draw_flow_diagram(Check& check, const std::string& id, const Parameters& p);
void draw_bifurcation(Check& check, const std::string& id, const Parameters& p);
void draw_hysteresis(Check& check, const std::string& id, const Parameters& p);
void draw_nullclines(Check& check, const std::string& id, const Parameters& p);
void draw_trapping_region(Check& check, const std::string& id, const Parameters& p);

// `equilibria` are those that the paper describes, by rising I.
void draw_portrait(Check& check, const std::string& id, const Case& inputs,
                   const std::vector<RestPoint::Type>& equilibria,
                   std::optional<Outcome> outcome = {});
void draw_solution(Check& check, const std::string& id, const Case& inputs, const Pair& start,
                   double years, Outcome outcome);

}  // namespace reprove::relapse2017
