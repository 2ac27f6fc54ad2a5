#include "proof/solver.hpp"

#include <fmt/format.h>
#include <z3.h>

#include <memory>
#include <set>

#include "numeric/ratio.hpp"
#include "proof/smtlib_terms.hpp"

namespace reprove::proof {
namespace {

// nlsat stops at its resource limit, but it counts an operation on long numbers as it does one on
// short ones: on random polynomials, ten times this limit took over forty times as long. So the
// limit is low, and only small problems are given to it.
constexpr unsigned solver_steps = 20'000;
constexpr std::size_t most_solver_terms = 150;
constexpr std::size_t most_solver_variables = 10;
constexpr long highest_solver_degree = 8;
// In units of the budget.
constexpr std::uint64_t cost_of_asking = 600'000;
constexpr std::uint64_t cost_of_giving_up = 4'000'000;
constexpr unsigned digits_of_an_irrational = 40;

Rational value_in(Z3_context context, Z3_ast number) {
  if (Z3_is_algebraic_number(context, number)) {
    number = Z3_get_algebraic_number_lower(context, number, digits_of_an_irrational);
  }
  const std::string text = Z3_get_numeral_string(context, number);
  const std::size_t bar = text.find('/');
  return from_ratio({text.substr(0, bar), bar == std::string::npos ? "1" : text.substr(bar + 1)});
}

SolverAnswer run_nlsat(const std::string& script, const std::vector<std::string>& names) {
  Z3_config config = Z3_mk_config();
  const std::unique_ptr<std::remove_pointer_t<Z3_context>, decltype(&Z3_del_context)> owner(
      Z3_mk_context(config), Z3_del_context);
  Z3_del_config(config);
  Z3_context context = owner.get();
  Z3_set_error_handler(context, nullptr);  // the default would end the process

  Z3_tactic tactic = Z3_mk_tactic(context, "qfnra-nlsat");
  Z3_tactic_inc_ref(context, tactic);
  Z3_solver solver = Z3_mk_solver_from_tactic(context, tactic);
  Z3_solver_inc_ref(context, solver);
  Z3_params limits = Z3_mk_params(context);
  Z3_params_inc_ref(context, limits);
  Z3_params_set_uint(context, limits, Z3_mk_string_symbol(context, "rlimit"), solver_steps);
  Z3_params_set_bool(context, limits, Z3_mk_string_symbol(context, "ctrl_c"), false);
  Z3_solver_set_params(context, solver, limits);
  Z3_solver_from_string(context, solver, script.c_str());

  SolverAnswer answer;
  const bool is_read = Z3_get_error_code(context) == Z3_OK;
  const Z3_lbool found = is_read ? Z3_solver_check(context, solver) : Z3_L_UNDEF;
  if (found == Z3_L_FALSE && Z3_get_error_code(context) == Z3_OK) {
    answer.finding = SolverAnswer::Finding::empty;
  } else if (found == Z3_L_TRUE) {
    answer.finding = SolverAnswer::Finding::inhabited;
    Z3_model model = Z3_solver_get_model(context, solver);
    Z3_model_inc_ref(context, model);
    for (const std::string& name : names) {
      Z3_ast x = Z3_mk_const(context, Z3_mk_string_symbol(context, name.c_str()),
                             Z3_mk_real_sort(context));
      Z3_ast value = nullptr;
      const bool has_value = Z3_model_eval(context, model, x, true, &value);
      answer.point.push_back(has_value ? value_in(context, value) : Rational());
    }
    Z3_model_dec_ref(context, model);
  }
  Z3_params_dec_ref(context, limits);
  Z3_solver_dec_ref(context, solver);
  Z3_tactic_dec_ref(context, tactic);
  return answer;
}

bool suits_solver(const Region& region) {
  std::size_t terms = 0;
  std::set<Variable> used;
  for (const Constraint& constraint : region.constraints) {
    const Polynomial& p = constraint.polynomial;
    terms += p.size();
    for (const Variable x : p.variables()) {
      used.insert(x);
      if (p.degree(x) > highest_solver_degree && p.variables().size() > 1) {
        return false;
      }
    }
  }
  return terms <= most_solver_terms && used.size() <= most_solver_variables;
}

}  // namespace

SolverAnswer ask_solver(const Region& region, Ring& ring) {
  if (!suits_solver(region)) {
    return {};
  }
  ring.budget().spend(cost_of_asking);
  std::vector<std::string> names;
  std::string script;
  for (Variable x = 0; x < region.variables.size(); ++x) {
    const std::string& name = names.emplace_back(fmt::format("x{}", x));
    script += fmt::format("(declare-const {} Real)(assert {})\n", name,
                          smtlib_signs(name, region.variables[x]));
  }
  for (const auto& [polynomial, signs] : region.constraints) {
    script += fmt::format("(assert {})\n", smtlib_signs(smtlib_term(polynomial, names), signs));
  }
  SolverAnswer answer = run_nlsat(script, names);
  if (answer.finding == SolverAnswer::Finding::unknown) {
    ring.budget().spend(cost_of_giving_up);
  }
  return answer;
}

}  // namespace reprove::proof
