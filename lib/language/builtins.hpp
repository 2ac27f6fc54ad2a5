// The functions of paper files. Each file in functions/ defines a family of them.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "language/compiler.hpp"

namespace reprove::paper_file {

struct Builtin;

// The arguments of one call, compiled as the function asks for them.
class Arguments {
 public:
  Arguments(Compiler& outer, const Builtin& builtin, const Syntax& call)
      : compiler(outer), paper(outer.paper()), builtin_(builtin), call_(call) {}

  [[nodiscard]] std::size_t size() const { return call_.children.size(); }
  [[nodiscard]] const Syntax& operator[](std::size_t i) const { return call_.children.at(i); }
  [[nodiscard]] Place place(std::size_t i) const { return paper.place_of((*this)[i]); }

  [[nodiscard]] Expr number(std::size_t i) const { return compiler.number((*this)[i]); }
  [[nodiscard]] const std::string& name(std::size_t i) const;
  [[nodiscard]] std::size_t state(std::size_t i) const;
  [[nodiscard]] std::size_t whole(std::size_t i, std::size_t most) const;
  // The equilibrium or LMI that argument i names, if it does.
  [[nodiscard]] Definition* solved(std::size_t i) const;

  // Of the first argument.
  [[nodiscard]] Definition& equilibrium() const;
  [[nodiscard]] const LinearSystem& linear_drift() const;
  [[nodiscard]] const LinearSystem& linear_model() const;  // with the noise, which must vanish
  // An equilibrium stands for its Jacobian.
  [[nodiscard]] Matrix square_matrix(std::size_t i = 0) const;

  Compiler& compiler;
  Paper& paper;

 private:
  const Builtin& builtin_;
  const Syntax& call_;
};

struct Builtin {
  // Which arguments may name an equilibrium or an LMI. The elementary functions are transparent:
  // they stay visible in the formula, where any other appears under the text of its call.
  enum class Subject { transparent, none, first, later };

  std::string usage;  // "root_re(E, k)"
  std::size_t least_arguments;
  std::size_t most_arguments;
  Subject subject;
  std::function<Value(const Arguments&)> function;
  Definition Paper::*table = nullptr;  // which it reads, beside those that its arguments need

  [[nodiscard]] std::string name() const { return usage.substr(0, usage.find('(')); }
  [[nodiscard]] Definition* solved_at(const Paper& paper, const Syntax& call, std::size_t i) const;
  void require_argument_count(const Compiler& compiler, const Syntax& call) const;
  [[nodiscard]] Value apply(Compiler& compiler, const Syntax& call) const;
};

using Subject = Builtin::Subject;
inline constexpr std::size_t any_number = SIZE_MAX;  // of arguments

// A constant of this type adds its functions to the language when the library is loaded.
struct FunctionFamily {
  explicit FunctionFamily(const std::vector<Builtin>& functions);
};

const Builtin* find_builtin(const std::string& name);
// The same, unless the name is that of a state.
const Builtin* builtin_for(const Paper& paper, const Syntax& call);
std::vector<std::string> builtin_names();

}  // namespace reprove::paper_file
