// Functions of matrices, Lyapunov equations and LMIs.
#include <fmt/core.h>

#include "language/builtins.hpp"
#include "language/matrices.hpp"

namespace reprove::paper_file {
namespace {

constexpr std::size_t most_lyapunov_rows = 32;  // the work grows with the sixth power

// The characteristic roots of x′ = Ax are the eigenvalues of A.
LinearSystem system_of(const Matrix& a) { return {a, Matrix(a.rows(), a.columns()), {}}; }

Value trace_of(const Arguments& a) {
  const Matrix matrix = a.square_matrix();
  return a.size() == 1 ? trace(matrix) : trace_of_order(matrix, a.whole(1, matrix.rows()));
}

template <Expr (*f)(const Matrix&, std::size_t)>
Value of_order(const Arguments& a) {
  const Matrix matrix = a.square_matrix();
  return f(matrix, a.whole(1, matrix.rows()));
}

template <Expr (*part)(const LinearSystem&, std::size_t)>
Expr eigenvalue(const Matrix& matrix, std::size_t k) {
  return part(system_of(matrix), k);
}

template <auto f>
Value of_matrix(const Arguments& a) {
  return f(a.square_matrix());
}

Value lyapunov_solution(const Arguments& a) {
  const Matrix drift = a.square_matrix();
  if (drift.rows() > most_lyapunov_rows) {
    throw InputError(
        fmt::format("a Lyapunov equation may have at most {} rows", most_lyapunov_rows));
  }
  Matrix noise(drift.rows(), drift.columns());
  if (a.size() == 3) {
    noise = a.square_matrix(2);
  } else if (a.solved(0) != nullptr) {
    noise = a.linear_model().noise;
    for (const LinearSystem::DelayedTerm& term : a.linear_model().delayed) {
      noise = noise + term.noise;
    }
  }
  const Matrix weight = a.square_matrix(1);
  if (weight.rows() != drift.rows() || noise.rows() != drift.rows()) {
    throw InputError("each argument of lyapunov(A, C, noise) must be " + describe(drift));
  }
  return solve_lyapunov(drift, noise, weight);
}

Value diagonal_of(const Arguments& a) {
  std::vector<Expr> entries;
  for (std::size_t i = 0; i < a.size(); ++i) {
    entries.push_back(a.number(i));
  }
  return diagonal(entries);
}

Value feasibility(const Arguments& a) {
  const Definition* lmi = a.solved(0);
  if (lmi == nullptr || lmi->role != Definition::Role::lmi) {
    a.compiler.fail(a[0], fmt::format("the file has no [lmis.{}]", a.name(0)));
  }
  return lmi->value;
}

Value transpose_of(const Arguments& a) { return transpose(a.compiler.matrix(a[0])); }
Value identity_of(const Arguments& a) { return identity(a.whole(0, most_states)); }

const FunctionFamily linear_algebra_family({
    {"trace(A)", 1, 2, Subject::first, trace_of},
    {"det(A)", 1, 1, Subject::first, of_matrix<det>},
    {"minor(A, k)", 2, 2, Subject::first, of_order<leading_minor>},
    {"eig_re(A, k)", 2, 2, Subject::first, of_order<eigenvalue<root_re>>},
    {"eig_im(A, k)", 2, 2, Subject::first, of_order<eigenvalue<root_im>>},
    {"hurwitz(A)", 1, 1, Subject::first, of_matrix<is_hurwitz>},
    {"positive_definite(A)", 1, 1, Subject::first, of_matrix<is_positive_definite>},
    {"negative_definite(A)", 1, 1, Subject::first, of_matrix<is_negative_definite>},
    {"inverse(A)", 1, 1, Subject::first, of_matrix<inverse>},
    {"lyapunov(A, C)", 2, 3, Subject::first, lyapunov_solution, &Paper::noise},
    {"feasible(L)", 1, 1, Subject::first, feasibility},
    {"transpose(A)", 1, 1, Subject::none, transpose_of},
    {"identity(n)", 1, 1, Subject::none, identity_of},
    {"diag(a, b, …)", 1, most_states, Subject::none, diagonal_of},
});

}  // namespace
}  // namespace reprove::paper_file
