#pragma once

#include <string_view>

namespace reprove::paper_file {

// What `reprove new` writes.
inline constexpr std::string_view starter =
    R"toml(# A paper file. Replace this model with yours, then run
#   reprove check paper.toml               the verdicts
#   reprove check paper.toml --out report  also the figures, and report/index.html
#   reprove check paper.toml --set h=10    what if an input were different
# docs/paper-files.md has the whole format: matrices, LMIs, R0, distributed delays.
format = 1
title = "Delayed logistic growth with noise"

[parameters]                  # as the paper prints them; decimals and fractions are exact
r = "0.15"
K = "1/2"
h = "8"
sigma = { value = "0.20", rounded = true }    # the authors may have used more digits

[drift]                       # dx/dt, one entry per state; x(t - h) is a delayed value
x = "r*x*(1 - x(t - h)/K)"

[noise]                       # optional; the factor of dw, which must vanish at the equilibrium
x = "sigma*(x - E.x)"

[history]                     # optional; x(t) for t <= 0, for figures and for values such as x(20)
x = "0.4"

[equilibria.E]                # a starting guess; the root near it is found and proved
x = "0.4"

[quantities]                  # in any order
hopf = "critical(E, h, 1, 20)"

[[claims]]                    # a printed number: keep its digits, trailing zeros too
id = "hopf"
where = "Example 2"           # optional
value = "hopf"
printed = "10.47"
# expect = "erratum"          # once you have accepted that it is wrong

[[claims]]                    # a statement about these parameters
id = "stable"
holds = "ms_index(E) < 1"

[[claims]]                    # a formula, tried at many points
id = "slope"
formula = "-r = jacobian(E, x, x)"
over = { r = [0.01, 1], K = [0.3, 0.7] }

[[figures]]                   # or sample-paths, phase-portrait, bifurcation, stability-chart
kind = "time-series"
horizon = 200
)toml";

}  // namespace reprove::paper_file
