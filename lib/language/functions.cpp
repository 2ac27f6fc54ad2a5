// What each function of paper files is, in terms of the library.
#include <fmt/core.h>

#include <algorithm>
#include <cstdint>

#include "dynamics/equilibria/equilibrium.hpp"
#include "expression/transform.hpp"
#include "language/builtins.hpp"
#include "language/equilibria.hpp"
#include "language/matrices.hpp"
#include "language/next_generation.hpp"

namespace reprove::paper_file {
namespace {

using Role = Definition::Role;
using Subject = Builtin::Subject;
using A = const Arguments&;

constexpr std::size_t many = SIZE_MAX;
constexpr std::size_t most_roots = 100;
constexpr std::size_t most_lyapunov_rows = 32;  // the work grows with the sixth power

template <Expr (*f)(const Expr&)>
Builtin elementary(std::string_view usage) {
  return {usage, 1, 1, Subject::transparent, [](A a) -> Value { return f(a.number(0)); }};
}

template <Expr (*f)(const Expr&, const Expr&)>
Value folded(A a) {
  Expr result = a.number(0);
  for (std::size_t i = 1; i < a.size(); ++i) {
    result = f(result, a.number(i));
  }
  return result;
}

// The characteristic roots of x′ = Ax are the eigenvalues of A.
LinearSystem system_of(const Matrix& a) { return {a, Matrix(a.rows(), a.columns()), {}}; }

Value jacobian_of(A a) {
  if (a.size() == 2) {
    throw InputError("write jacobian(E) for the matrix, or jacobian(E, x, y) for an entry");
  }
  const Matrix matrix = jacobian(a.linear_drift());
  if (a.size() == 1) {
    return matrix;
  }
  const std::size_t row = a.state(1);
  return matrix(row, a.state(2));
}

Value trace_of(A a) {
  const Matrix matrix = a.square_matrix();
  return a.size() == 1 ? trace(matrix) : trace_of_order(matrix, a.whole(1, matrix.rows()));
}

template <Expr (*f)(const Matrix&, std::size_t)>
Value of_order(A a) {
  const Matrix matrix = a.square_matrix();
  return f(matrix, a.whole(1, matrix.rows()));
}

template <Expr (*part)(const LinearSystem&, std::size_t)>
Expr eigenvalue(const Matrix& matrix, std::size_t k) {
  return part(system_of(matrix), k);
}

template <auto f>
Value of_matrix(A a) {
  return f(a.square_matrix());
}

Value critical_value(A a) {
  const Expr parameter = std::get<Expr>(a.paper.parameter(a.name(1), a.place(1)).value);
  const Expr lo = a.number(2);
  const Expr hi = a.number(3);
  if (a.paper.value_of(hi - lo).value_or(1) <= 0) {
    a.compiler.fail(a[3], "the range of critical(E, p, lo, hi) needs lo < hi");
  }
  return critical(linearise_within_totals(a.paper.without_noise(), a.equilibrium().per_state,
                                          own_parameters(a.paper)),
                  parameter, lo, hi);
}

Value lyapunov_solution(A a) {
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

Value diagonal_of(A a) {
  std::vector<Expr> entries;
  for (std::size_t i = 0; i < a.size(); ++i) {
    entries.push_back(a.number(i));
  }
  return diagonal(entries);
}

Value feasibility(A a) {
  const Definition* lmi = a.solved(0);
  if (lmi == nullptr || lmi->role != Role::lmi) {
    a.compiler.fail(a[0], fmt::format("the file has no [lmis.{}]", a.name(0)));
  }
  return lmi->value;
}

Value drift_of(A a) {
  const std::size_t state = a.state(0);
  const Expr steady = steady_drift(a.paper.without_noise())[state];
  for (const std::string& name : symbols_of({steady})) {
    if (const Definition* used = a.paper.values.find(name); used && used->role == Role::state) {
      a.compiler.free().emplace(name, a.place(0));
    }
  }
  return steady;
}

Value derivative_of(A a) {
  const Expr variable = a.number(1);
  if (variable.node().op != Op::symbol) {
    a.compiler.fail(a[1], "expected a parameter, a state or a variable here, as in diff(f, x)");
  }
  Compiler inner(a.paper);
  const Expr f = inner.number(a[0]);
  if (inner.free().contains(a_delay)) {
    a.compiler.fail(a[0],
                    "cannot differentiate a delayed value; use drift(x) or jacobian(E, x, y)");
  }
  a.compiler.free().merge(inner.free());
  return derivative(f, variable);
}

Value at_equilibrium(const Value& value, Compiler& compiler, const Definition& equilibrium) {
  const std::vector<Expr>& states = compiler.paper().states;
  compiler.free().erase(a_delay);
  for (const Expr& state : states) {
    compiler.free().erase(state.node().text);
  }
  std::vector<Expr> entries = entries_of(value);
  for (Expr& entry : entries) {
    entry = steady_drift({states, std::vector(states.size(), entry), {}})[0];
  }
  return with_entries(value, substitute(entries, states, equilibrium.per_state));
}

// A quantity is replaced where it stands in the formula. Within a derivative, or within an
// algorithm that varies what the quantity holds, it stands nowhere, and the new value would be
// ignored.
Value if_replaceable(const Paper& paper, const Expr& quantity, const Value& value) {
  const std::vector<Expr> parts = post_order(entries_of(value));
  const auto is_in = [&](const Expr& formula) { return depends_on(formula, quantity); };
  const auto hides_it = [&](const Expr& part) {
    const Node& node = part.node();
    return node.operation && node.operation->name() == "critical" && !is_in(part);
  };
  if (std::ranges::any_of(entries_of(value), is_in) &&
      !(std::ranges::any_of(parts, hides_it) &&
        std::ranges::any_of(paper.drift.per_state, is_in))) {
    return value;
  }
  const Expr none = provided(!always(), 0,
                             fmt::format("at() cannot replace the quantity '{}' here; give values "
                                         "to the parameters that it is computed from",
                                         to_text(quantity)));
  return with_entries(value, std::vector(entries_of(value).size(), none));
}

// at(f, E, p = 1): the equilibrium comes first, so that it moves with the parameters.
Value evaluated_at(A a) {
  Compiler inner(a.paper);
  Value value = inner.value(a[0]);
  std::vector<Expr> from;
  std::vector<Expr> to;
  for (std::size_t i = 1; i < a.size(); ++i) {
    const std::vector<Syntax>& sides = a[i].children;
    if (a[i].kind == Syntax::Kind::name) {
      value = at_equilibrium(value, inner, a.paper.equilibrium(a.name(i), a.place(i)));
    } else if (a[i].kind == Syntax::Kind::comparison && sides.size() == 2 &&
               sides[0].kind == Syntax::Kind::name && sides[1].join == "==") {
      const Value target = Compiler(a.paper).value(sides[0]);
      const std::vector<Expr> entries = entries_of(target);
      const std::vector<Expr> given = a.compiler.matrix(sides[1]).entries();
      if (given.size() != entries.size() || std::holds_alternative<Condition>(target)) {
        a.compiler.fail(sides[1], fmt::format("'{}' is {}", sides[0].text, describe(target)));
      }
      from.insert(from.end(), entries.begin(), entries.end());
      to.insert(to.end(), given.begin(), given.end());
      if (const Definition* definition = a.paper.values.find(sides[0].text)) {
        if (definition->role == Role::quantity && std::holds_alternative<Matrix>(target)) {
          a.compiler.fail(sides[0], "of matrices, only the unknown of an LMI can be given a value");
        }
        if (definition->role == Role::quantity) {
          value = if_replaceable(a.paper, entries[0],
                                 with_equilibria_followed(a.paper, value, entries, given));
        }
        inner.free().erase(definition->name);
      }
    } else {
      a.compiler.fail(a[i], "expected an equilibrium or name = value here, as in at(f, b = 0.3)");
    }
  }
  a.compiler.free().merge(inner.free());
  return substituted(value, from, to);
}

}  // namespace

const std::vector<Builtin>& builtins() {
  constexpr Subject first = Subject::first;
  // clang-format off
  static const std::vector<Builtin> table{
      elementary<sqrt>("sqrt(x)"), elementary<exp>("exp(x)"), elementary<log>("log(x)"),
      elementary<log>("ln(x)"), elementary<abs>("abs(x)"),
      elementary<sin>("sin(x)"), elementary<cos>("cos(x)"), elementary<tan>("tan(x)"),
      elementary<sinh>("sinh(x)"), elementary<cosh>("cosh(x)"), elementary<tanh>("tanh(x)"),
      elementary<asin>("asin(x)"), elementary<acos>("acos(x)"), elementary<atan>("atan(x)"),
      {"min(x, y, …)", 2, many, Subject::transparent, folded<min>},
      {"max(x, y, …)", 2, many, Subject::transparent, folded<max>},

      {"at(f, p = value)", 2, many, Subject::later, evaluated_at},
      {"diff(f, x)", 2, 2, Subject::none, derivative_of},
      {"drift(x)", 1, 1, Subject::none, drift_of, &Paper::drift},

      {"jacobian(E, x, y)", 1, 3, first, jacobian_of},
      {"root_re(E, k)", 2, 2, first,
       [](A a) -> Value { return root_re(a.linear_drift(), a.whole(1, most_roots)); }},
      {"root_im(E, k)", 2, 2, first,
       [](A a) -> Value { return root_im(a.linear_drift(), a.whole(1, most_roots)); }},
      {"stable(E)", 1, 1, first, [](A a) -> Value { 
         return as_stability_of(a.paper, a.equilibrium(), is_stable(a.linear_drift())); }},
      {"critical(E, p, lo, hi)", 4, 4, first, critical_value},
      {"ms_index(E)", 1, 1, first,
       [](A a) -> Value { return ms_index(a.linear_model()); }, &Paper::noise},
      {"ms_stable(E)", 1, 1, first,
       [](A a) -> Value {
         return as_stability_of(a.paper, a.equilibrium(), is_mean_square_stable(a.linear_model()));
       }, &Paper::noise},
      {"next_generation(E)", 1, 1, first,
       [](A a) -> Value { return next_generation_matrix(a); }, &Paper::infections},
      {"R0(E)", 1, 1, first,
       [](A a) -> Value { return reproduction_number(a); }, &Paper::infections},

      {"trace(A)", 1, 2, first, trace_of},
      {"det(A)", 1, 1, first, of_matrix<det>},
      {"minor(A, k)", 2, 2, first, of_order<leading_minor>},
      {"eig_re(A, k)", 2, 2, first, of_order<eigenvalue<root_re>>},
      {"eig_im(A, k)", 2, 2, first, of_order<eigenvalue<root_im>>},
      {"hurwitz(A)", 1, 1, first, of_matrix<is_hurwitz>},
      {"positive_definite(A)", 1, 1, first, of_matrix<is_positive_definite>},
      {"negative_definite(A)", 1, 1, first, of_matrix<is_negative_definite>},
      {"inverse(A)", 1, 1, first, of_matrix<inverse>},
      {"lyapunov(A, C)", 2, 3, first, lyapunov_solution, &Paper::noise},
      {"feasible(L)", 1, 1, first, feasibility},
      {"transpose(A)", 1, 1, Subject::none,
       [](A a) -> Value { return transpose(a.compiler.matrix(a[0])); }},
      {"identity(n)", 1, 1, Subject::none,
       [](A a) -> Value { return identity(a.whole(0, most_states)); }},
      {"diag(a, b, …)", 1, most_states, Subject::none, diagonal_of}};
  // clang-format on
  return table;
}

}  // namespace reprove::paper_file
