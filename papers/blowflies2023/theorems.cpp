#include "blowflies2023/theorems.hpp"

#include "blowflies2023/domains.hpp"

namespace reprove::blowflies2023 {
namespace {

LinearSystem linear_part(const Inputs& p, const Expr& x) { return linearise(model(p, {x}), {x}); }

Claim with_index(Claim claim, const LinearSystem& linear) {
  return claim.value(ms_index(linear))
      .show("error of the index, estimated", ms_index_error(linear))
      .show("real part of the rightmost root", root_re(linear, 1));
}

void conclusions(Check& check, const Inputs& p) {
  const LinearSystem first = FromModel(p).linear;
  with_index(check.conclusion("stability", is_mean_square_stable(first)), first);

  const FromModel second(at_b03(p));
  with_index(check.conclusion("b03.stability", !is_mean_square_stable(second.linear)),
             second.linear)
      .mistake("the equation is centred on 0.43 = exp(−x*), which is not its equilibrium",
               second.x_star, exp(-second.x_star))
      .inherits("example-3.9/b03.x");
}

void main_theorems(Check& check, const Inputs& p) {
  const Expr x = equilibrium(p);
  const Moments m = moments(p, x);
  const Domain domain = general_domain(p);

  // The theorems allow any kernel, and see only its mean: spread h₁ evenly and h₂ as a gamma law.
  const LinearSystem discrete = linear_part(p, x);
  LinearSystem spread = discrete;
  spread.delayed[1].kernel = Kernel::uniform(p.h1 / 2, 3 * p.h1 / 2);
  spread.delayed[2].kernel = Kernel::gamma(2, p.h2);

  const Domain theorem_3_4 = domain.where(delay_independent(p, m));
  check.theorem("theorem-3.4", theorem_3_4, is_mean_square_stable(discrete)).in_double();
  check.theorem("theorem-3.4.distributed", theorem_3_4, is_mean_square_stable(spread)).in_double();
  const Domain theorem_3_7 = domain.where(delay_dependent(p, m));
  check.theorem("theorem-3.7", theorem_3_7, is_mean_square_stable(discrete)).in_double();
  check.theorem("theorem-3.7.distributed", theorem_3_7, is_mean_square_stable(spread)).in_double();
  check.theorem("theorem-3.7.margin", domain, iff(lmi_margin(p, m) > 0, lmi(p, m).feasible))
      .in_double();

  check.theorem("remark-1.1", domain, equal(x, model_equilibrium(p)[0]) && x > 0);
  const LinearSystem no_births{{{-p.a}}, {{p.sigma}}, {{Kernel::discrete(p.tau), {{-p.b}}, {{0}}}}};
  check
      .theorem("remark-3.5", domain.where(p.a > abs(p.b) + square(p.sigma) / 2),
               is_mean_square_stable(no_births))
      .in_double();
}

void classical_remarks(Check& check, const Inputs& p) {
  const Domain domain = classical_domain(p);
  const FromModel model(p);
  const Condition is_truly_stable = is_mean_square_stable(model.linear);
  const Expr half_variance = square(p.sigma) / 2;

  const Family all = classical_family(p);
  const Moments moments = FromModel(p, all.x_star).moments;
  check.theorem("remark-2.1", all.domain, equal(-p.a * gain(p), moments.beta));
  check
      .theorem("remark-3.5.classical", domain.where(p.a > p.a * abs(gain(p)) + half_variance),
               is_truly_stable)
      .in_double();

  // pG < 1 is read as holding inside the region that the remark gives for p = 0.
  const Condition below_the_boundary =
      p.k1 < p.a * exp(Expr(2)) || frequency(p) * p.h1 < acos(-1 / gain(p));
  check
      .theorem("remark-3.6", domain,
               iff(below_the_boundary && half_variance * energy(p) < 1, is_truly_stable))
      .in_double();
  check.theorem("remark-3.6.no-noise", domain, iff(below_the_boundary, is_stable(model.linear)))
      .in_double();

  const Expr reach = 1 / (p.a * p.h1);
  check.theorem(
      "remark-3.8", all.domain,
      iff(p.a * exp(1 - reach) < p.k1 && p.k1 < p.a * exp(1 + reach), memory(p, moments) < 1));
}

// A matrix of symbols, each of which `domain` then varies.
Matrix random_matrix(const std::string& name, std::size_t rows, std::size_t columns,
                     Domain& domain) {
  Matrix a(rows, columns);
  for (std::size_t i = 0; i < rows; ++i) {
    for (std::size_t j = 0; j < columns; ++j) {
      a(i, j) = symbol(name + std::to_string(i + 1) + std::to_string(j + 1));
      domain = domain.vary_freely(a(i, j));
    }
  }
  return a;
}

void appendix(Check& check) {
  // Lemma A.1 in the plane, for a measure with three atoms.
  Domain atoms;
  const Matrix entries = random_matrix("r", 1, 3, atoms);
  const Matrix r{{entries(0, 0), entries(0, 1)}, {entries(0, 1), entries(0, 2)}};
  const Matrix mass = random_matrix("w", 3, 1, atoms);
  for (const Expr& weight : mass.entries()) {
    atoms = atoms.vary_from(weight, 0);
  }
  const Matrix x = random_matrix("x", 2, 3, atoms);
  const Matrix y = x * mass;
  check.theorem(
      "lemma-A.1", atoms.where(is_positive_definite(r)),
      (transpose(y) * r * y)(0, 0) <=
          trace(diagonal(mass.entries())) * trace(diagonal(mass.entries()) * transpose(x) * r * x));

  // Lemma A.3, against Lyapunov's criterion.
  Domain matrices;
  const Matrix a = random_matrix("a", 3, 3, matrices);
  const Condition by_traces =
      trace(a) < 0 && trace(a) * trace_of_order(a, 2) < det(a) && det(a) < 0;
  // His equation is singular where two eigenvalues add up to zero, and A is then not stable.
  const Condition by_lyapunov = !equal(det(a) * det(trace(a) * identity(3) - a), 0) &&
                                is_positive_definite(solve_lyapunov(a, Matrix(3, 3), identity(3)));
  check.theorem("lemma-A.3", matrices.where(by_traces), by_lyapunov);
  check.theorem("lemma-A.3.converse", matrices.where(!by_traces), !by_lyapunov);
}

}  // namespace

void check_theorems(Check& check) {
  const Inputs p = parameters(check);
  conclusions(check, p);
  main_theorems(check, p);
  classical_remarks(check, classical(p));
  appendix(check);
}

}  // namespace reprove::blowflies2023
