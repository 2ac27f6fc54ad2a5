#include "simulation/row_operations.hpp"

#include <cmath>
#include <limits>
#include <stdexcept>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simulation/row_operations.cpp"
#include "reprove/lanes.hpp"

namespace reprove::simulation {
// The operations that are too rare in models to be worth vectorising.
double apply_to_one_path(Op op, double a, double b, double c);
}  // namespace reprove::simulation

HWY_BEFORE_NAMESPACE();
namespace reprove::simulation::HWY_NAMESPACE {
namespace {

template <class Operation>
void for_each_vector(Row& out, const Row& a, const Row& b, const Operation& operation) {
  HWY_UNROLL(8)
  for (std::size_t path = 0; path < batch_size; path += Lanes::count) {
    store(operation(load(a, path), load(b, path)), out, path);
  }
}

void apply_to_row(const RowInstruction& instruction, Row& out, const Row& a) {
  using X = const Lanes&;
  switch (instruction.form) {
    case RowInstruction::Form::sqrt:
      for_each_vector(out, a, a, [](X x, X) HWY_ATTR { return sqrt(x); });
      break;
    case RowInstruction::Form::exp:
      for (std::size_t path = 0; path < batch_size; path += Lanes::count) {
        store(exp(load(a, path)), out, path);
      }
      break;
    case RowInstruction::Form::by_path:
      for (std::size_t path = 0; path < batch_size; ++path) {
        out[path] = instruction.function(a[path]);
      }
  }
}

HWY_FLATTEN void execute_rows(std::span<const RowInstruction> code, Row* const* rows) {
  using X = const Lanes&;
  for (const RowInstruction& instruction : code) {
    Row& out = *rows[instruction.out];
    const Row& a = *rows[instruction.a];
    const Row& b = *rows[instruction.b];
    // clang-format off
    switch (instruction.op) {
      case Op::named:    for_each_vector(out, a, a, [](X x, X) HWY_ATTR { return x; }); break;
      case Op::negate:   for_each_vector(out, a, a, [](X x, X) HWY_ATTR { return -x; }); break;
      case Op::abs:      for_each_vector(out, a, a, [](X x, X) HWY_ATTR { return abs(x); }); break;
      case Op::add:      for_each_vector(out, a, b, [](X x, X y) HWY_ATTR { return x + y; }); break;
      case Op::subtract: for_each_vector(out, a, b, [](X x, X y) HWY_ATTR { return x - y; }); break;
      case Op::multiply: for_each_vector(out, a, b, [](X x, X y) HWY_ATTR { return x * y; }); break;
      case Op::divide:   for_each_vector(out, a, b, [](X x, X y) HWY_ATTR { return x / y; }); break;
      // clang-format on
      case Op::min:
        for_each_vector(out, a, b, [](X x, X y) HWY_ATTR { return min(x, y); });
        break;
      case Op::max:
        for_each_vector(out, a, b, [](X x, X y) HWY_ATTR { return max(x, y); });
        break;
      case Op::function:
        apply_to_row(instruction, out, a);
        break;
      default:
        for (std::size_t path = 0; path < batch_size; ++path) {
          const double c = (*rows[instruction.c])[path];
          out[path] = apply_to_one_path(instruction.op, a[path], b[path], c);
        }
    }
  }
}

HWY_FLATTEN void blend_rows(Row& out, double a, const Row& x, double b, const Row& y) {
  for_each_vector(out, x, y,
                  [=](const Lanes& u, const Lanes& v) HWY_ATTR { return a * u + b * v; });
}

HWY_FLATTEN PathSet paths_below(const Row& x, double bound) {
  PathSet paths = 0;
  HWY_UNROLL(16)
  for (std::size_t path = 0; path < batch_size; path += Lanes::count) {
    paths |= paths_of(Doubles(), hn::Lt(load(x, path).v, Lanes(bound).v)) << path;
  }
  return paths;
}

}  // namespace
}  // namespace reprove::simulation::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reprove::simulation {

// Kept out of line, or every instruction set would get a copy.
HWY_NOINLINE double apply_to_one_path(Op op, double a, double b, double c) {
  // clang-format off
  switch (op) {
    case Op::power:       return std::pow(a, b);
    case Op::less:        return a < b ? 1 : 0;
    case Op::less_equal:  return a <= b ? 1 : 0;
    case Op::equal:       return a == b ? 1 : 0;
    case Op::logical_and: return a != 0 && b != 0 ? 1 : 0;
    case Op::logical_or:  return a != 0 || b != 0 ? 1 : 0;
    case Op::logical_not: return a == 0 ? 1 : 0;
    case Op::select:      return a != 0 ? b : c;
    case Op::provided:    return a != 0 ? b : std::numeric_limits<double>::quiet_NaN();
    default:              throw std::logic_error("this operation has no form on rows");
  }
  // clang-format on
}

HWY_EXPORT(execute_rows);
HWY_EXPORT(blend_rows);
HWY_EXPORT(paths_below);

void execute(std::span<const RowInstruction> code, Row* const* rows) {
  HWY_DYNAMIC_DISPATCH(execute_rows)(code, rows);
}

void blend(Row& out, double a, const Row& x, double b, const Row& y) {
  HWY_DYNAMIC_DISPATCH(blend_rows)(out, a, x, b, y);
}

PathSet below(const Row& x, double bound) { return HWY_DYNAMIC_DISPATCH(paths_below)(x, bound); }

std::vector<std::string> instruction_sets() {
  std::vector<std::string> names;
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    names.emplace_back(hwy::TargetName(target));
  }
  return names;
}

InstructionSetScope::InstructionSetScope(const std::string& name) {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    if (name == hwy::TargetName(target)) {
      hwy::SetSupportedTargetsForTest(target);
      return;
    }
  }
  throw std::invalid_argument("this processor lacks the instruction set " + name);
}

InstructionSetScope::~InstructionSetScope() { hwy::SetSupportedTargetsForTest(0); }

}  // namespace reprove::simulation
#endif
