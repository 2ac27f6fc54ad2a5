#include "language/value.hpp"

#include <fmt/core.h>

#include "expression/transform.hpp"

namespace reprove::paper_file {

std::vector<Expr> entries_of(const Value& value) {
  if (const Matrix* matrix = std::get_if<Matrix>(&value)) {
    return matrix->entries();
  }
  const Expr* number = std::get_if<Expr>(&value);
  return {number != nullptr ? *number : std::get<Condition>(value).indicator()};
}

Value with_entries(const Value& shape, const std::vector<Expr>& entries) {
  if (!std::holds_alternative<Matrix>(shape)) {
    return std::holds_alternative<Expr>(shape) ? Value(entries[0]) : Value(Condition(entries[0]));
  }
  Matrix matrix = std::get<Matrix>(shape);
  for (std::size_t i = 0; i < entries.size(); ++i) {
    matrix(i / matrix.columns(), i % matrix.columns()) = entries[i];
  }
  return matrix;
}

Value substituted(const Value& value, const std::vector<Expr>& from, const std::vector<Expr>& to) {
  return with_entries(value, substitute(entries_of(value), from, to));
}

std::string describe(const Value& value) {
  if (const Matrix* matrix = std::get_if<Matrix>(&value)) {
    return fmt::format("a {} × {} matrix", matrix->rows(), matrix->columns());
  }
  return std::holds_alternative<Expr>(value) ? "a number" : "a statement";
}

}  // namespace reprove::paper_file
