// The notation of matrices in paper files.
#pragma once

#include <string>

#include "language/compiler.hpp"

namespace reprove::paper_file {

// [[a, b], [c, d]] is a matrix, whose entries may be blocks; [a, b] is a column; [a] is a.
Value compile_list(Compiler& compiler, const Syntax& list);
// A(i, j), counted from 1.
Expr matrix_entry(Compiler& compiler, const Matrix& matrix, const Syntax& call);
Matrix matrix_power(Compiler& compiler, const Matrix& base, const Syntax& exponent);
// By the operator before `right_side`: < and > are the order of definiteness.
Condition compare_matrices(Compiler& compiler, const Value& left, const Syntax& right_side,
                           const Value& right);

// These throw an InputError without a place.
Matrix as_matrix(const Value& value);
Matrix difference(const Value& a, const Value& b);  // the number 0 fits any shape
Matrix combine_matrices(Paper& paper, const Value& a, const std::string& join, const Value& b);

// A count or an index, which must be written out.
std::size_t whole_number(const Compiler& compiler, const Syntax& syntax, std::size_t most);

}  // namespace reprove::paper_file
