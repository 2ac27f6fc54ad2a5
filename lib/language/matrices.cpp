#include "language/matrices.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <span>

#include "expression/node.hpp"
#include "support/text.hpp"

namespace reprove::paper_file {
namespace {

bool is_zero(const Value& value) {
  return std::holds_alternative<Expr>(value) && is_constant(std::get<Expr>(value), 0);
}

// Two operands of one shape.
std::pair<Matrix, Matrix> alike(const Value& a, const Value& b) {
  Matrix x = as_matrix(a);
  Matrix y = as_matrix(b);
  x = is_zero(a) ? Matrix(y.rows(), y.columns()) : x;
  y = is_zero(b) ? Matrix(x.rows(), x.columns()) : y;
  if (x.rows() != y.rows() || x.columns() != y.columns()) {
    throw InputError(fmt::format("{} and {} differ in shape", describe(a), describe(b)));
  }
  return {x, y};
}

// A product is recorded entry by entry, so large ones would fill the memory.
void count_multiplications(Paper& paper, std::size_t count) {
  constexpr std::size_t most = 1'000'000;
  if ((paper.multiplications += count) > most) {
    throw InputError(
        fmt::format("a file's products of matrices may take at most {} multiplications", most));
  }
}

struct Block {
  const Syntax* syntax;
  std::size_t row;
  std::size_t column;
  Matrix matrix;
};

// Where each row or column of blocks starts, and where the last ends. Zeros alone have size 1.
std::vector<std::size_t> offsets(std::vector<std::size_t> sizes) {
  std::ranges::replace(sizes, 0U, 1U);
  sizes.insert(sizes.begin(), 0);
  std::partial_sum(sizes.begin(), sizes.end(), sizes.begin());
  return sizes;
}

Matrix assemble(const Compiler& compiler, const Syntax& list, const std::vector<Block>& blocks,
                std::size_t width) {
  std::vector<std::size_t> heights(list.children.size());
  std::vector<std::size_t> widths(width);
  for (const Block& block : blocks) {
    for (auto [size, own] : {std::pair(&heights[block.row], block.matrix.rows()),
                             std::pair(&widths[block.column], block.matrix.columns())}) {
      if (*size != 0 && *size != own) {
        compiler.fail(*block.syntax, describe(block.matrix) + " does not fit among these blocks");
      }
      *size = own;
    }
  }
  const std::vector<std::size_t> top = offsets(heights);
  const std::vector<std::size_t> left = offsets(widths);
  if (std::max(top.back(), left.back()) > most_states) {
    compiler.fail(list, fmt::format("a matrix may have at most {} rows and columns", most_states));
  }
  Matrix whole(top.back(), left.back());
  for (const Block& block : blocks) {
    for (std::size_t i = 0; i < block.matrix.rows(); ++i) {
      for (std::size_t j = 0; j < block.matrix.columns(); ++j) {
        whole(top[block.row] + i, left[block.column] + j) = block.matrix(i, j);
      }
    }
  }
  return whole;
}

}  // namespace

Value compile_list(Compiler& compiler, const Syntax& list) {
  if (list.children.size() == 1 && list.children[0].kind != Syntax::Kind::list) {
    return compiler.value(list.children[0]);
  }
  std::vector<Block> blocks;
  std::size_t width = 0;
  for (std::size_t i = 0; i < list.children.size(); ++i) {
    const Syntax& row = list.children[i];
    const std::span cells =
        row.kind == Syntax::Kind::list ? std::span(row.children) : std::span(&row, 1);
    if (i > 0 && cells.size() != width) {
      compiler.fail(row, fmt::format("this row has {}, but the first has {}",
                                     counted(cells.size(), "entry", "entries"), width));
    }
    width = cells.size();
    for (std::size_t j = 0; j < width; ++j) {
      if (cells[j].kind != Syntax::Kind::number || cells[j].text != "0") {
        blocks.push_back({&cells[j], i, j, compiler.matrix(cells[j])});
      }
    }
  }
  if (width == 0) {
    compiler.fail(list, "a matrix cannot be empty");
  }
  return assemble(compiler, list, blocks, width);
}

Expr matrix_entry(Compiler& compiler, const Matrix& matrix, const Syntax& call) {
  const std::vector<Syntax>& index = call.children;
  if (index.size() != 2 && (index.size() != 1 || matrix.columns() != 1)) {
    compiler.fail(call, fmt::format("write {0}(i, j) for an entry of {0}, or {0}*(…) for a product",
                                    call.text));
  }
  const std::size_t row = whole_number(compiler, index[0], matrix.rows());
  const std::size_t column =
      index.size() == 2 ? whole_number(compiler, index[1], matrix.columns()) : 1;
  return named(fmt::format("{}({}, {})", call.text, row, column), matrix(row - 1, column - 1));
}

Matrix matrix_power(Compiler& compiler, const Matrix& base, const Syntax& exponent) {
  constexpr std::size_t highest = 16;
  if (base.rows() != base.columns()) {
    compiler.fail(exponent, describe(base) + " has no powers, since it is not square");
  }
  const bool inverted = exponent.kind == Syntax::Kind::negation;
  const Matrix factor = inverted ? inverse(base) : base;
  const std::size_t n = whole_number(compiler, inverted ? exponent.children[0] : exponent, highest);
  placing_errors(compiler.paper().place_of(exponent), [&] {
    count_multiplications(compiler.paper(), (n - 1) * base.entries().size() * base.rows());
  });
  Matrix product = factor;
  for (std::size_t i = 1; i < n; ++i) {
    product = product * factor;
  }
  return product;
}

Condition compare_matrices(Compiler& compiler, const Value& left, const Syntax& right_side,
                           const Value& right) {
  const std::string& join = right_side.join;
  if (join == "==" || join == "!=") {
    const auto [a, b] =
        placing_errors(compiler.paper().place_of(right_side), [&] { return alike(left, right); });
    return join == "==" ? equal(a, b) : !equal(a, b);
  }
  if (join != "<" && join != ">") {
    compiler.fail(right_side,
                  "matrices are compared with < or >; that one is semi-definite cannot be decided");
  }
  const Matrix excess = compiler.square_difference(left, right, right_side);
  return join == "<" ? is_negative_definite(excess) : is_positive_definite(excess);
}

Matrix as_matrix(const Value& value) {
  if (std::holds_alternative<Condition>(value)) {
    throw InputError("expected a matrix or a number, not a statement");
  }
  const Expr* number = std::get_if<Expr>(&value);
  return number != nullptr ? Matrix{{*number}} : std::get<Matrix>(value);
}

Matrix difference(const Value& a, const Value& b) {
  const auto [x, y] = alike(a, b);
  return is_zero(b) ? x : x - y;
}

Matrix combine_matrices(Paper& paper, const Value& a, const std::string& join, const Value& b) {
  if (join == "+" || join == "-") {
    const auto [x, y] = alike(a, b);
    return join == "+" ? x + y : x - y;
  }
  if (const Expr* factor = std::get_if<Expr>(&b)) {
    return (join == "*" ? *factor : 1 / *factor) * as_matrix(a);
  }
  if (join == "/") {
    throw InputError("cannot divide by a matrix; multiply by inverse(…)");
  }
  if (const Expr* factor = std::get_if<Expr>(&a)) {
    return *factor * as_matrix(b);
  }
  if (as_matrix(a).columns() != as_matrix(b).rows()) {
    throw InputError(fmt::format("cannot multiply {} by {}", describe(a), describe(b)));
  }
  count_multiplications(paper, as_matrix(a).entries().size() * as_matrix(b).columns());
  return as_matrix(a) * as_matrix(b);
}

std::size_t whole_number(const Compiler& compiler, const Syntax& syntax, std::size_t most) {
  const Rational value = syntax.kind == Syntax::Kind::number ? parse_number(syntax.text).value : 0;
  if (!is_integer(value) || value < 1 || value > static_cast<long long>(most)) {
    compiler.fail(
        syntax, fmt::format("expected a whole number from 1 to {} here, written in digits", most));
  }
  return static_cast<std::size_t>(to_double(value));
}

}  // namespace reprove::paper_file
