#include "proof/smtlib.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "expression/functions.hpp"
#include "expression/tape.hpp"
#include "proof/prove.hpp"
#include "proof/solver.hpp"
#include "proof/unfolding.hpp"

namespace reprove::proof {
namespace {

// The laws that relate three exponentials or logarithms are written for no more than these.
constexpr std::size_t most_related_functions = 8;
constexpr long highest_written_power = 100;

std::string all_of(std::vector<std::string> parts) {
  std::erase(parts, "true");
  parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
  if (parts.size() < 2) {
    return parts.empty() ? "true" : parts[0];
  }
  return fmt::format("(and {})", fmt::join(parts, " "));
}

std::string only_if(const std::string& condition, const std::string& fact) {
  return fact == "true" ? fact : fmt::format("(=> {} {})", condition, fact);
}

// Each instruction gets a term for its value, and a formula that says when it has one.
class ScriptWriter {
 public:
  explicit ScriptWriter(const UnfoldedProblem& problem) : problem_(&problem) {}

  std::string script() {
    const Slot domain = tape_.add(problem_->domain().indicator());
    const Slot statement = tape_.add(problem_->statement.indicator());
    for (const Instruction& step : tape_.instructions()) {
      Part part = part_for(step);
      if (!step.arguments.empty()) {
        part.term = defined("v", part.is_condition ? "Bool" : "Real", part.term);
        part.exists = defined("has", "Bool", part.exists);
      }
      parts_.push_back(std::move(part));
    }
    relate_functions();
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
  };
  struct Application {
    std::string argument;
    std::string value;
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
      return {unknown(name)};
    }
    line(fmt::format("(define-fun {} () Real {})", name_for(name), smtlib_number(input->second)));
    return {name_for(name)};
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
      logarithms_.push_back({x, y});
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

  // exp(u + v) = exp(u)·exp(v) and log(uv) = log(u) + log(v), wherever the arguments are so
  // related.
  void relate_functions() {
    std::vector<Application> pairs = exponentials_;
    for (const auto& [x, y] : logarithms_) {
      pairs.push_back({y, x});
    }
    pairs.resize(std::min(pairs.size(), most_related_functions));
    const auto is_positive = [](const Application& f) {
      return smtlib_signs(f.value, Signs::positive);
    };
    for (auto u = pairs.begin(); u != pairs.end(); ++u) {
      for (auto v = u; v != pairs.end(); ++v) {
        const std::string both = all_of({is_positive(*u), is_positive(*v)});
        if (v != u) {
          require(only_if(
              both, fmt::format("(and (= (< {0} {1}) (< {2} {3})) (= (= {0} {1}) (= {2} {3})))",
                                u->argument, v->argument, u->value, v->value)));
        }
        for (const Application& w : pairs) {
          require(only_if(all_of({both, is_positive(w)}),
                          fmt::format("(= (= (+ {} {}) {}) (= (* {} {}) {}))", u->argument,
                                      v->argument, w.argument, u->value, v->value, w.value)));
        }
      }
    }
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
      return {last.term, all_of({head.exists, first, last.exists}), last.is_condition};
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
      case Op::equal:      return {of("(= {0} {1})"), "true", true};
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
  Tape tape_;
  std::vector<Part> parts_;
  std::vector<Application> exponentials_;
  std::vector<Application> logarithms_;
  std::string text_;
  bool is_exact_ = true;
};

}  // namespace

std::string to_smtlib(const Problem& problem) {
  Budget budget(default_budget);
  const UnfoldedProblem unfolded = unfold(problem, budget);
  return ScriptWriter(unfolded).script();
}

}  // namespace reprove::proof
