// The linear part about an equilibrium, and its stability with and without noise.
#include "dynamics/equilibria/equilibrium.hpp"
#include "language/builtins.hpp"
#include "language/equilibria.hpp"

namespace reprove::paper_file {
namespace {

constexpr std::size_t most_roots = 100;

Value jacobian_of(const Arguments& a) {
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

Value critical_value(const Arguments& a) {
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

template <Expr (*part)(const LinearSystem&, std::size_t)>
Value root_of(const Arguments& a) {
  return part(a.linear_drift(), a.whole(1, most_roots));
}

Value stability_of(const Arguments& a) {
  return as_stability_of(a.paper, a.equilibrium(), is_stable(a.linear_drift()));
}

Value index_of(const Arguments& a) { return ms_index(a.linear_model()); }

Value mean_square_stability_of(const Arguments& a) {
  return as_stability_of(a.paper, a.equilibrium(), is_mean_square_stable(a.linear_model()));
}

const FunctionFamily stability_family({
    {"jacobian(E, x, y)", 1, 3, Subject::first, jacobian_of},
    {"root_re(E, k)", 2, 2, Subject::first, root_of<root_re>},
    {"root_im(E, k)", 2, 2, Subject::first, root_of<root_im>},
    {"stable(E)", 1, 1, Subject::first, stability_of},
    {"critical(E, p, lo, hi)", 4, 4, Subject::first, critical_value},
    {"ms_index(E)", 1, 1, Subject::first, index_of, &Paper::noise},
    {"ms_stable(E)", 1, 1, Subject::first, mean_square_stability_of, &Paper::noise},
});

}  // namespace
}  // namespace reprove::paper_file
