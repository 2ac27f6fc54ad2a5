// Walking and rebuilding formulas. Nothing here recurses, so a graph may be of any depth.
#pragma once

#include <functional>
#include <set>
#include <string>
#include <vector>

#include "expression/node.hpp"

namespace reprove {

// Every node under `roots` once, arguments before their users.
std::vector<Expr> post_order(const std::vector<Expr>& roots);
std::set<std::string> symbols_of(const std::vector<Expr>& roots);
// Symbols are the same by name, other nodes by identity.
bool same_node(const Expr& a, const Expr& b);
bool depends_on(const Expr& f, const Expr& part);

// Rebuilds the graph from the leaves up. `rule` sees each node as it was and as it is with its
// arguments rebuilt, and returns what stands in its place. Untouched nodes keep their identity.
std::vector<Expr> rewrite(const std::vector<Expr>& roots,
                          const std::function<Expr(const Expr& was, const Expr& rebuilt)>& rule);
std::vector<Expr> substitute(const std::vector<Expr>& roots, const std::vector<Expr>& from,
                             const std::vector<Expr>& to);

// At a kink of abs, min or max a derivative does not exist. A solver, which needs only a direction
// to step in, may take that of one side.
enum class Kinks { refused, one_sided };
// ∂f_i/∂x for each i, sharing what the f_i share.
std::vector<Expr> derivative(const std::vector<Expr>& f, const Expr& x,
                             Kinks kinks = Kinks::refused);
// ∂f_i/∂x_j, row by row.
std::vector<Expr> derivatives(const std::vector<Expr>& f, const std::vector<Expr>& x, Kinks kinks);

// The formula in the syntax of paper files; a named part appears as its label.
std::string to_text(const Expr& f);

}  // namespace reprove
