// The [[figures]] of a paper file.
#pragma once

#include "language/paper.hpp"

namespace reprove::paper_file {

// Adds the claim "<id>.converge" of each figure of sample paths.
void add_figure_claims(const Field& document, Ledger& ledger, Faults& faults);

// Checks every figure's settings and states those claims. The figures are drawn only under --out.
// Before any is made, the faults that the file has shown so far are raised.
void make_figures(Paper& paper, const Field& document);

}  // namespace reprove::paper_file
