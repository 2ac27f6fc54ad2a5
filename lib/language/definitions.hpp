// Giving the names of a paper file their values, in an order that their formulas allow.
#pragma once

#include "language/paper.hpp"

namespace reprove::paper_file {

// Each cycle, and each definition that is at fault, joins the paper's faults.
void define_all(Paper& paper);

// One formula per state, in which only the names `allowed` may be free. `what` is for messages.
std::vector<Expr> compile_per_state(Paper& paper, const std::vector<Syntax>& parts,
                                    const std::set<std::string>& allowed, const std::string& what);

// Throws an InputError unless the noise vanishes at the equilibrium.
void require_quiet(const Paper& paper, const Definition& equilibrium);

}  // namespace reprove::paper_file
