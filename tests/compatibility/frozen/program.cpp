// Written for the first release, and never to be changed: it uses every name that the public
// headers then had. results/program.json is what it printed with that release.
#include <reprove/reprove.hpp>

using namespace reprove;

namespace {

void formulas(Check& check) {
  const Expr a = check.input("a");
  const Expr x = symbol("x");
  Expr sum;
  for (const Expr& term : {sqrt(a), exp(a), log(a), abs(-a), sin(a), cos(a), tan(a), sinh(a),
                           cosh(a), tanh(a), asin(a), acos(a), atan(a), min(a, 1), max(a, 1),
                           pow(a, exact("1/3")), square(a), pi(), 0.1_x}) {
    sum = sum + term;
  }
  const Expr total = named("total", sum);
  check.number("functions", total).show("half", total / 2);
  check.number("root", sqrt(Expr(2)), solve({x * x - 2}, {x}, {1})[0]);
  check.number("slope", substitute(derivative(x * x * x, x), {x}, {a}));
  check.number("branch", select(a < 1, provided(a > 0, 1 / a, "a must be positive"), 0));
  const Condition logic = implies(a <= 1 && a >= 0, iff(!equal(a, 1), always() || a > 2));
  check.relation("logic", Condition(logic.indicator()), substitute(x < 1, {x}, {a})).value(a, a);
  check.relation("lists", equal(std::vector<Expr>{a, 1}, std::vector<Expr>{0.5_x, 1}));

  const Domain domain = Domain().vary(x, 0, 2).vary_log(a, 0.01_x, 100).where(x < a);
  check.require(Expr(static_cast<long long>(domain.ranges().size())) > 1, "two ranges");
  check.formula("square", domain, equal(x * x + a * a, square(x + a)))
      .corrected("the mixed term is missing", equal(x * x + 2 * a * x + a * a, square(x + a)))
      .points(10);
  check.theorem("order", domain, domain.hypotheses() && exp(x) < exp(a + 1)).in_double().points(20);
}

void matrices(Check& check) {
  Matrix a(2, 2);
  a(0, 1) = 2;
  a = a - diagonal({1, 3});
  const Matrix p = solve_lyapunov(a, Matrix(a.rows(), a.columns()), identity(2));
  check.number("p12", p(0, 1), p.entries()[1]);
  check.number("invariants", trace(a) + det(a) + trace_of_order(a, 2) + leading_minor(a, 1));
  const Expr u = symbol("u");
  const Expr v = symbol("v");
  check.relation("algebra", equal(transpose(a) * p + p * a, -identity(2)) &&
                                equal(Expr(3) * inverse(a), Matrix{{-3, -2}, {0, -1}}) &&
                                equal(jacobian({2 * v - u, -3 * v}, {u, v}), a));
  check.relation("signs", is_hurwitz(a) && is_positive_definite(p) && is_negative_definite(-p));
  const Matrix unknown = diagonal({u, v});
  const LmiAnswer lmi = solve_lmi({transpose(a) * unknown + unknown * a, -unknown}, {u, v});
  check.relation("lmi", lmi.feasible && lmi.point[0] > 0);
}

void models(Check& check) {
  const Expr r = check.input("r");
  const Expr h = check.input("h");
  const Expr x = symbol("x");
  const auto with_delay = [&](const Kernel& kernel) {
    return Model{
        .states = {x}, .drift = {r * x * (1 - delayed(x, kernel))}, .noise = {(x - 1) / 5}};
  };
  const Model model = with_delay(Kernel::discrete(h));
  const std::vector<Expr> rest = find_equilibrium(model, {0.9_x});
  const LinearSystem linear = linearise(model, rest);
  const LinearSystem::DelayedTerm& term = linear.delayed.at(0);
  check.require(term.kernel.shape == Kernel::Shape::discrete ? always() : !always(), "one delay");
  check.number("rest", 1, rest[0] + substitute(steady_drift(model)[0], {x}, {1}));
  check.number("jacobian", jacobian(linear)(0, 0), linear.drift(0, 0) + term.drift(0, 0));
  check.number("real", root_re(linear, 1));
  check.number("imaginary", root_im(linear, 1));
  check.number("index", ms_index(linear));
  check.number("hopf", critical(linear, h, 1, 20));
  check.number("uniform", critical(linearise(with_delay(Kernel::uniform(0, h)), rest), h, 1, 40));
  check.number("gamma", critical(linearise(with_delay(Kernel::gamma(2, h)), rest), h, 1, 40));
  check.conclusion("stable", is_stable(linear) && is_mean_square_stable(linear))
      .value(term.kernel.first + term.kernel.second + term.noise(0, 0) + linear.noise(0, 0))
      .show("error", ms_index_error(linear));
}

void causes(Check& check) {
  const Expr a = check.input("a");
  const Expr g = check.input("g");
  const Expr third = named("third", a / 3);
  const Expr seventh = named("seventh", a / 7);
  const Expr tenth = named("tenth", a / 10);
  check.number("period", 1 / g);
  check.number("third", third);
  check.number("carried", 600 * third);
  check.number("shortened", 1400 * seventh + tenth);
  Witness witness("g is 1/7, and short intermediates were carried on");
  witness.input(g, exact("1/7")).as_printed("third").rounded(seventh, 2);
  witness.rewritten(tenth, 0.1_x * a).precision(14);
  check.require(witness.steps().front().action == Witness::Step::Action::input &&
                        !witness.description().empty()
                    ? always()
                    : !always(),
                "a witness keeps its steps");
  check.witness(witness);

  const Expr doubled = named("doubled", 2 * a);
  Claim slip = check.number("slip", doubled + 1);
  slip.mistake("the factor 2 is left out", doubled, a).survives(doubled > 0);
  check.number("heir", Expr(2) + 1).inherits("slip");
}

}  // namespace

int main(int argc, char** argv) {
  const Program program{.paper = "frozen", .example = "all", .ledger = "ledger.toml"};
  return run(argc, argv, program, [](Check& check) {
    formulas(check);
    matrices(check);
    models(check);
    causes(check);
  });
}
