// The chart of σ₁ against σ₂ that both papers lack.
#pragma once

#include <string>
#include <vector>

#include "social_epidemic/criterion.hpp"

namespace reprove::social_epidemic {

struct NoiseChart {
  struct Example {
    std::string label;
    Expr sigma1;
    Expr sigma2;
  };

  Expr sigma1;  // symbols
  Expr sigma2;
  Expr h;
  LinearSystem system;
  Criterion criterion;
  Condition noise_is_small;  // the hypotheses that the theorem and its corollaries share
  // The paper's names for the theorem, and for its corollaries on S < 0 and on 0 ≤ R < Q.
  std::string theorem;
  std::string corollary_on_S;
  std::string corollary_on_R;
  std::vector<Example> examples;
};

// Draws the figure "stability-chart", and states the claim "stability-chart.inside": that no
// sufficient condition holds outside the exact region.
void draw_noise_chart(Check& check, const NoiseChart& chart);

}  // namespace reprove::social_epidemic
