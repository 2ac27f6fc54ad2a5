// What an expression of a paper file can stand for.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "reprove/matrix.hpp"

namespace reprove::paper_file {

using Value = std::variant<Expr, Matrix, Condition>;

// Row by row. A number is its own entry, and a statement has its indicator.
std::vector<Expr> entries_of(const Value& value);
// `shape` with these entries in place of its own.
Value with_entries(const Value& shape, const std::vector<Expr>& entries);
Value substituted(const Value& value, const std::vector<Expr>& from, const std::vector<Expr>& to);
// "a number", "a 2 × 3 matrix" or "a statement".
std::string describe(const Value& value);

}  // namespace reprove::paper_file
