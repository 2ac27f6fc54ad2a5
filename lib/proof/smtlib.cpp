#include "proof/smtlib.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "expression/functions.hpp"
#include "expression/tape.hpp"
#include "proof/prove.hpp"
#include "proof/smtlib_terms.hpp"
#include "proof/unfolding.hpp"

namespace reprove::proof {
namespace {

constexpr long highest_written_power = 100;

// Each instruction gets a term for its value, and a formula that says when it has one.
class ScriptWriter {
 public:
  ScriptWriter(const UnfoldedProblem& problem, Budget& budget)
      : problem_(&problem), ring_(problem.ranges.size() + problem.unknowns.size(), budget) {}

  std::string script() {
    const Slot domain = tape_.add(problem_->domain().indicator());
    const Slot statement = tape_.add(problem_->statement.indicator());
    for (const Instruction& step : tape_.instructions()) {
      Part part = part_for(step);
      expand(step, part);
      if (!step.arguments.empty()) {
        part.term = defined("v", part.is_condition ? "Bool" : "Real", part.term);
        part.exists = defined("has", "Bool", part.exists);
      }
      parts_.push_back(std::move(part));
    }
    for (const std::string& law : smtlib_laws(exponentials_)) {
      require(law);
    }
    line("; The point lies in the domain, and the statement is false there or has no value.");
    require(all_of({parts_[domain].exists, truth(domain)}));
    require(fmt::format("(not {})", all_of({parts_[statement].exists, truth(statement)})));
    return fmt::format("; The answer unsat confirms the statement.\n{}(set-logic QF_NRA)\n{}{}",
                       is_exact_ ? "" : inexact_note, text_, "(check-sat)\n");
  }

 private:
  struct Part {
    std::string term;
    std::string exists = "true";
    bool is_condition = false;
    std::optional<Fraction> fraction = {};  // of a part that is rational in the variables
  };
  static constexpr const char* inexact_note =
      "; The answer sat does not refute it: the script knows only some of the laws of its\n"
      "; transcendental functions, and not which solution of its equations a root is.\n";

  void line(const std::string& text) { text_ += text + "\n"; }
  void require(const std::string& fact) { line(fmt::format("(assert {})", fact)); }

  std::string defined(const char* prefix, const char* sort, const std::string& term) {
    if (!term.starts_with('(')) {
      return term;
    }
    std::string name = fmt::format("{}{}", prefix, parts_.size());
    line(fmt::format("(define-fun {} () {} {})", name, sort, term));
    return name;
  }
  // The number keeps names apart, so only their letters and digits need be kept.
  std::string name_for(std::string hint) const {
    std::erase_if(hint, [](unsigned char c) { return c > 127 || std::isalnum(c) == 0; });
    return fmt::format("|{} {}|", hint, parts_.size());
  }
  std::string unknown(const std::string& hint) {
    std::string name = name_for(hint);
    line(fmt::format("(declare-const {} Real)", name));
    return name;
  }

  [[nodiscard]] std::string number(Slot slot) const {
    const Part& part = parts_[slot];
    return part.is_condition ? fmt::format("(ite {} 1.0 0.0)", part.term) : part.term;
  }
  [[nodiscard]] std::string truth(Slot slot) const {
    const Part& part = parts_[slot];
    if (part.term == "1.0") {
      return "true";
    }
    return part.is_condition ? part.term : smtlib_signs(part.term, Signs::non_zero);
  }

  Part symbol_part(const std::string& name) {
    const auto is_it = [&](const Problem::Range& r) { return r.variable.node().text == name; };
    const auto input = problem_->inputs.find(name);
    if (input == problem_->inputs.end() || std::ranges::any_of(problem_->ranges, is_it)) {
      names_.push_back(unknown(name));
      return {.term = names_.back(), .fraction = Fraction(ring_.variable(names_.size() - 1))};
    }
    line(fmt::format("(define-fun {} () Real {})", name_for(name), smtlib_number(input->second)));
    return {.term = name_for(name), .fraction = Fraction(ring_, input->second)};
  }

  // Solvers are slow on nested quotients. So an inequality or a divisor that is rational in the
  // variables is written in lowest terms. Equations stay as they are, or they would read 0 = 0.
  void expand(const Instruction& step, Part& part) try {
    std::vector<Fraction> x;
    for (const Slot operand : step.arguments) {
      if (const std::optional<Fraction>& fraction = parts_[operand].fraction) {
        x.push_back(*fraction);
      }
    }
    if (step.op == Op::symbol || step.op == Op::provided || x.size() < step.arguments.size()) {
      return;
    }
    if (step.op == Op::less || step.op == Op::less_equal) {
      part.term = smtlib_signs(smtlib_sign_of(x[1] - x[0], names_),
                               step.op == Op::less ? Signs::positive : Signs::non_negative);
    } else if (step.op == Op::divide) {
      part.exists = all_of({parts_[step.arguments[0]].exists, parts_[step.arguments[1]].exists,
                            smtlib_signs(smtlib_term(x[1].top(), names_), Signs::non_zero)});
    }
    part.fraction = rational_step(ring_, step, x);
  } catch (const OutOfReach&) {
    // It is too large to expand, and stays as it is.
  }

  // An unknown with the function's standard bounds. `exists` holds only the function's own domain.
  Part function_part(std::string_view name, const std::string& x) {
    const std::string y = unknown(std::string(name));
    const auto fact = [&](const char* form) {
      return fmt::format(fmt::runtime(form), fmt::arg("x", x), fmt::arg("y", y));
    };
    if (name == "sqrt") {
      require(fact("(=> (>= {x} 0.0) (and (>= {y} 0.0) (= (* {y} {y}) {x})))"));
      return {y, fact("(>= {x} 0.0)")};
    }
    is_exact_ = false;
    if (name == "exp") {
      require(fact("(> {y} 0.0)"));
      require(
          fact("(ite (= {x} 0.0) (= {y} 1.0) "
               "(and (> {y} (+ 1.0 {x})) (< (* {y} (- 1.0 {x})) 1.0)))"));
      exponentials_.push_back({x, y});
    } else if (name == "log") {
      require(
          fact("(=> (> {x} 0.0) (ite (= {x} 1.0) (= {y} 0.0) "
               "(and (< {y} (- {x} 1.0)) (> (* {x} {y}) (- {x} 1.0)))))"));
      exponentials_.push_back({y, x});
      return {y, fact("(> {x} 0.0)")};
    } else if (name == "sin" || name == "cos" || name == "tanh") {
      require(fact("(<= (* {y} {y}) 1.0)"));
    } else if (name == "asin" || name == "acos") {
      return {y, fact("(<= (* {x} {x}) 1.0)")};
    } else if (name != "sinh" && name != "cosh" && name != "atan") {
      throw OutOfReach(fmt::format("SMT-LIB cannot say where {} has a value", name));
    }
    return {y};
  }

  Part logic_part(const Instruction& step) {
    const std::vector<Slot>& at = step.arguments;
    const std::string first = truth(at[0]);
    const std::string otherwise = fmt::format("(not {})", first);
    const Part& head = parts_[at[0]];
    const Part& last = parts_[at.back()];
    if (step.op == Op::logical_not) {
      return {otherwise, head.exists, true};
    }
    if (step.op == Op::select) {
      return {fmt::format("(ite {} {} {})", first, number(at[1]), number(at[2])),
              all_of({head.exists, only_if(first, parts_[at[1]].exists),
                      only_if(otherwise, last.exists)})};
    }
    if (step.op == Op::provided && step.text == where_root_exists) {
      is_exact_ = false;
      line("; The root exists.");
      require(all_of({head.exists, first}));
      return last;
    }
    if (step.op == Op::provided) {
      return {last.term, all_of({head.exists, first, last.exists}), last.is_condition,
              last.fraction};
    }
    const bool is_and = step.op == Op::logical_and;
    return {fmt::format("({} {} {})", is_and ? "and" : "or", first, truth(at[1])),
            all_of({head.exists, only_if(is_and ? first : otherwise, last.exists)}), true};
  }

  // `exists` leaves out that the operands have values.
  Part arithmetic_part(const Instruction& step) {
    const std::string x = number(step.arguments.front());
    const std::string y = number(step.arguments.back());
    const auto of = [&](const char* form) { return fmt::format(fmt::runtime(form), x, y); };
    // clang-format off
    switch (step.op) {
      case Op::negate:     return {of("(- {0})")};
      case Op::add:        return {of("(+ {0} {1})")};
      case Op::subtract:   return {of("(- {0} {1})")};
      case Op::multiply:   return {of("(* {0} {1})")};
      case Op::divide:     return {of("(/ {0} {1})"), of("(distinct {1} 0.0)")};
      case Op::abs:        return {of("(ite (< {0} 0.0) (- {0}) {0})")};
      case Op::min:        return {of("(ite (< {0} {1}) {0} {1})")};
      case Op::max:        return {of("(ite (< {0} {1}) {1} {0})")};
      case Op::less:       return {of("(< {0} {1})"), "true", true};
      case Op::less_equal: return {of("(<= {0} {1})"), "true", true};
      case Op::equal:      return {x == y ? "true" : of("(= {0} {1})"), "true", true};
      case Op::function:   return function_part(function_of(step).name, x);
      default:             break;
    }
    // clang-format on
    if (step.op == Op::power) {
      const Part log = function_part("log", x);
      const Part exp = function_part("exp", fmt::format("(* {} {})", y, log.term));
      return {fmt::format("(ite (= {} 0.0) 0.0 {})", x, exp.term),
              of("(or (> {0} 0.0) (and (= {0} 0.0) (> {1} 0.0)))")};
    }
    if (step.op != Op::integer_power || std::abs(step.index) > highest_written_power) {
      throw OutOfReach("a part of it cannot be written in SMT-LIB");
    }
    const std::vector<std::string> factors(static_cast<std::size_t>(std::abs(step.index)), x);
    const std::string product = fmt::format("(* 1.0 1.0 {})", fmt::join(factors, " "));
    return step.index >= 0 ? Part{product}
                           : Part{fmt::format("(/ 1.0 {})", product), of("(distinct {0} 0.0)")};
  }

  Part part_for(const Instruction& step) {
    switch (step.op) {
      case Op::constant:
        return {smtlib_number(step.constant.value())};
      case Op::symbol:
        return symbol_part(step.text);
      case Op::pi:
        is_exact_ = false;
        require(fmt::format("(< 3.14159265 {} 3.14159266)", unknown("pi")));
        return {name_for("pi")};
      case Op::logical_and:
      case Op::logical_or:
      case Op::logical_not:
      case Op::select:
      case Op::provided:
        return logic_part(step);
      default:
        Part part = arithmetic_part(step);
        part.exists = all_of({parts_[step.arguments.front()].exists,
                              parts_[step.arguments.back()].exists, part.exists});
        return part;
    }
  }

  const UnfoldedProblem* problem_;
  Ring ring_;
  std::vector<std::string> names_;  // of its variables
  Tape tape_;
  std::vector<Part> parts_;
  std::vector<Exponential> exponentials_;
  std::string text_;
  bool is_exact_ = true;
};

}  // namespace

std::string to_smtlib(const Problem& problem) {
  Budget budget(default_budget);
  const UnfoldedProblem unfolded = unfold(problem, budget);
  return ScriptWriter(unfolded, budget).script();
}

}  // namespace reprove::proof
