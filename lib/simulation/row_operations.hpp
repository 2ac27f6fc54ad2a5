// Arithmetic on whole rows, in the best instruction set that the processor has.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "expression/node.hpp"
#include "simulation/row.hpp"

namespace reprove::simulation {

// out = op(a, b, c), as positions in a table of rows. Op::named copies.
struct RowInstruction {
  Op op = Op::named;
  std::uint32_t out = 0;
  std::uint32_t a = 0;
  std::uint32_t b = 0;
  std::uint32_t c = 0;
  // Of an Op::function. Two have vector forms; the others go path by path.
  enum class Form { by_path, sqrt, exp } form = Form::by_path;
  double (*function)(double) = nullptr;
};

// Where a value does not exist the result is NaN, and the other paths go on.
void execute(std::span<const RowInstruction> code, Row* const* rows);

// out = a x + b y, where `out` may be x or y.
void blend(Row& out, double a, const Row& x, double b, const Row& y);

// The paths with x < bound; NaN is not.
PathSet below(const Row& x, double bound);

// The instruction sets that are compiled in and that this processor has, the best first.
std::vector<std::string> instruction_sets();

// Makes the whole process use one of them until the end of the scope; for tests and benchmarks.
class InstructionSetScope {
 public:
  explicit InstructionSetScope(const std::string& name);
  InstructionSetScope(const InstructionSetScope&) = delete;
  InstructionSetScope& operator=(const InstructionSetScope&) = delete;
  ~InstructionSetScope();
};

}  // namespace reprove::simulation
