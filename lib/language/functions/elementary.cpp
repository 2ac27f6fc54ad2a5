// Functions of numbers. A new one of one argument is a row of expression/functions.cpp.
#include "expression/functions.hpp"
#include "language/builtins.hpp"

namespace reprove::paper_file {
namespace {

template <Expr (*f)(const Expr&, const Expr&)>
Value folded(const Arguments& a) {
  Expr result = a.number(0);
  for (std::size_t i = 1; i < a.size(); ++i) {
    result = f(result, a.number(i));
  }
  return result;
}

std::vector<Builtin> elementary_builtins() {
  const auto of_one_number = [](std::string_view name, auto function) {
    return Builtin{std::string(name) + "(x)", 1, 1, Subject::transparent,
                   [function](const Arguments& a) { return function(a.number(0)); }};
  };
  std::vector<Builtin> all{of_one_number("ln", [](const Expr& x) { return log(x); }),
                           of_one_number("abs", [](const Expr& x) { return abs(x); }),
                           {"min(x, y, …)", 2, any_number, Subject::transparent, folded<min>},
                           {"max(x, y, …)", 2, any_number, Subject::transparent, folded<max>}};
  for (const ElementaryFunction& row : elementary_functions()) {
    all.push_back(
        of_one_number(row.name, [&row](const Expr& x) { return apply_function(row.name, x); }));
  }
  return all;
}

const FunctionFamily elementary_family(elementary_builtins());

}  // namespace
}  // namespace reprove::paper_file
