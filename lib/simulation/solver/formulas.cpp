#include "simulation/solver/formulas.hpp"

#include <limits>

#include "simulation/solver/radau.hpp"
#include "support/errors.hpp"

namespace reprove::simulation {
namespace {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

// A quantity that changes by less than this share over a piece of a step has no pulse there.
constexpr double gentle_change = 0.25;

bool is_low_degree(double exponent) { return exponent >= 0 && exponent <= stages + 1; }

// A result of an algorithm, such as a linear solve, on the values that `value_of` gives its slots.
template <class ValueOf>
double result_of(const Instruction& call, long index, const ValueOf& value_of) {
  std::vector<double> arguments(call.arguments.size());
  std::ranges::transform(call.arguments, arguments.begin(), value_of);
  try {
    return call.operation->apply(std::span<const double>(arguments))
        .at(static_cast<std::size_t>(index));
  } catch (const NoValue&) {
    return not_a_number;
  }
}

}  // namespace

Formulas::Formulas(const Function& function, std::span<const double> captured)
    : tape_(&function.tape().instructions()),
      outputs_(function.outputs()),
      values_(tape_->size() + 1),
      ranges_(values_.size()) {
  const Slot zero = tape_->size();
  const auto leaves = static_cast<Slot>(std::ranges::count(*tape_, Op::symbol, &Instruction::op));
  for (std::size_t i = 0; i < captured.size(); ++i) {
    values_[leaves - captured.size() + i] = captured[i];
    ranges_[leaves - captured.size() + i] = {captured[i], captured[i]};
  }
  for (Slot slot = leaves; slot < tape_->size(); ++slot) {
    const Instruction& source = (*tape_)[slot];
    const Op op = source.op;
    const ElementaryFunction* called = op == Op::function ? &function_of(source) : nullptr;
    const Slot b = source.arguments[source.arguments.size() > 1 ? 1 : 0];
    const bool compares = op == Op::min || op == Op::max || op == Op::less || op == Op::less_equal;
    if (compares || op == Op::abs || op == Op::power ||
        (called != nullptr && needs_positive(*called))) {
      switches_.push_back(code_.size());
    }
    const bool divides_by_variable =
        op == Op::divide && (b < leaves - captured.size() || b >= leaves);
    if (called != nullptr || op == Op::power || divides_by_variable ||
        (op == Op::integer_power && !is_low_degree(static_cast<double>(source.index)))) {
      nonlinear_.push_back(code_.size());
    }
    code_.push_back({&source, called, op, slot, source.arguments[0], b, compares ? b : zero});
  }
}

void Formulas::run_first(std::size_t outputs, Branches branches) {
  const Slot leaves = tape_->size() - code_.size();
  Slot end = leaves;
  for (std::size_t i = 0; i < outputs; ++i) {
    end = std::max(end, outputs_[i] + 1);
  }
  run_until(end - leaves, branches);
}

void Formulas::run_until(std::size_t end, Branches branches) {
  for (Code& code : std::span(code_).first(end)) {
    if (branches == Branches::chosen) {
      const double a = values_[code.a];
      const double threshold = values_[code.threshold];
      code.below = code.op == Op::less_equal ? a <= threshold : a < threshold;
    }
    values_[code.out] = compute(code);
  }
}

inline double Formulas::compute(const Code& code) const {
  const double a = values_[code.a];
  const double b = values_[code.b];
  const auto given_both = [&](double value) {
    return std::isunordered(a, b) ? not_a_number : value;
  };
  // clang-format off
  switch (code.op) {
    case Op::negate:        return -a;
    case Op::add:           return a + b;
    case Op::subtract:      return a - b;
    case Op::multiply:      return a * b;
    case Op::divide:        return a / b;
    case Op::power:         return std::pow(a, b);
    case Op::integer_power: return whole_power(a, code.source->index);
    case Op::function:      return code.function->values.in_double(a);
    case Op::abs:           return code.below ? -a : a;
    case Op::min:           return given_both(code.below ? a : b);
    case Op::max:           return given_both(code.below ? b : a);
    case Op::less:
    case Op::less_equal:    return given_both(code.below ? 1 : 0);
    case Op::equal:         return given_both(a == b ? 1 : 0);
    case Op::logical_and:   return a == 1 ? b : a;
    case Op::logical_or:    return a == 0 ? b : a;
    case Op::logical_not:   return 1 - a;
    case Op::select:        return a == 1 ? b : a == 0 ? values_[code.source->arguments[2]] : a;
    case Op::provided:      return a == 1 ? b : not_a_number;
    case Op::result:        return result_of((*tape_)[code.a], code.source->index,
                                             [this](Slot slot) { return values_[slot]; });
    case Op::constant: case Op::pi: case Op::symbol: case Op::named: case Op::delayed:
    case Op::call:          break;
  }
  // clang-format on
  return 0;
}

void Formulas::bound(double rounding) {
  for (const Code& code : code_) {
    const Range range = compute_range(code);
    const double error = range.greatest_size() < std::numeric_limits<double>::max()
                             ? rounding * range.greatest_size()
                             : 0;
    ranges_[code.out] = {range.lo - error, range.hi + error};
  }
}

// With the branches kept, a condition has the value that it had in the last run().
Range Formulas::compute_range(const Code& code) const {
  const Range& a = ranges_[code.a];
  const Range& b = ranges_[code.b];
  const auto result_at = [&](double Range::*end) {
    return result_of((*tape_)[code.a], code.source->index,
                     [&](Slot slot) { return ranges_[slot].*end; });
  };
  // clang-format off
  switch (code.op) {
    case Op::negate:        return -a;
    case Op::add:           return a + b;
    case Op::subtract:      return a - b;
    case Op::multiply:      return code.a == code.b ? whole_power(a, 2) : a * b;
    case Op::divide:        return a * reciprocal(b);
    case Op::power:         return power(a, b);
    case Op::integer_power: return whole_power(a, code.source->index);
    case Op::function:      return range_of(*code.function, a);
    case Op::abs:           return code.below ? -a : a;
    case Op::min:           return code.below ? a : b;
    case Op::max:           return code.below ? b : a;
    case Op::select:        return values_[code.a] == 1 ? b : ranges_[code.source->arguments[2]];
    case Op::provided:      return b;
    case Op::result:        return Range::between(result_at(&Range::lo), result_at(&Range::hi));
    case Op::less: case Op::less_equal: case Op::equal: case Op::logical_and: case Op::logical_or:
    case Op::logical_not: case Op::constant: case Op::pi: case Op::symbol: case Op::named:
    case Op::delayed: case Op::call: break;
  }
  // clang-format on
  return {values_[code.out], values_[code.out]};
}

double Formulas::margin(std::size_t k) const {
  const Code& code = code_[switches_[k]];
  const double excess = values_[code.a] - values_[code.threshold];
  return code.below ? -excess : excess;
}

Range Formulas::margin_range(std::size_t k) const {
  const Code& code = code_[switches_[k]];
  const Range excess = ranges_[code.a] - ranges_[code.threshold];
  return code.below ? -excess : excess;
}

// An elementary function changes on a scale of 1, and a quotient on that of its denominator.
bool Formulas::has_gentle_argument(const Code& code) const {
  const Range& b = ranges_[code.b];
  if (code.op == Op::function) {
    return b.width() <= gentle_change && std::isfinite(ranges_[code.out].width());
  }
  if (code.op == Op::divide) {
    return b.width() <= gentle_change * b.least_size();
  }
  return code.op == Op::power && b.width() == 0 && is_low_degree(b.lo);
}

Formulas::Shape Formulas::shape() const {
  Shape shape = Shape::gentle;
  for (const std::size_t position : nonlinear_) {
    const Code& code = code_[position];
    const double width = ranges_[code.out].width();
    if (code.size >= 0 && !(width <= gentle_change * code.size) && !has_gentle_argument(code)) {
      shape = std::max(shape, std::isfinite(width) ? Shape::sharp : Shape::unbounded);
    }
  }
  return shape;
}

void Formulas::note_sizes() {
  for (const std::size_t position : nonlinear_) {
    Code& code = code_[position];
    if (std::isfinite(values_[code.out])) {
      code.size = std::max(code.size, std::abs(values_[code.out]));
    }
  }
}

void Formulas::forget_sizes() {
  for (const std::size_t position : nonlinear_) {
    code_[position].size = -1;
  }
}

}  // namespace reprove::simulation
