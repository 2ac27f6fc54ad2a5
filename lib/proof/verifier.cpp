#include "proof/verifier.hpp"

#include "support/errors.hpp"

namespace reprove::proof {

Verifier::Verifier(const Problem& problem)
    : statement_(problem.statement),
      domain_(problem.domain()),
      exactly_(problem.inputs),
      in_intervals_(problem.inputs) {}

// Only exact arithmetic shows that a matrix is singular.
Truth Verifier::truth_of(const Condition& condition) {
  const Truth truth = in_intervals_(condition);
  try {
    return truth == Truth::unknown ? exactly_(condition) : truth;
  } catch (const NotRational&) {
    return truth;
  }
}

bool Verifier::is_inside(const Bindings& point) {
  for (const auto& [name, value] : point) {
    exactly_.bind_exactly(name, value);
    in_intervals_.bind_exactly(name, value);
  }
  try {
    return truth_of(domain_) == Truth::yes;
  } catch (const Undefined&) {
    return false;
  }
}

bool Verifier::refutes(const Bindings& point) {
  try {
    return is_inside(point) && truth_of(statement_) == Truth::no;
  } catch (const Undefined&) {
    return true;
  }
}

std::optional<Bindings> Verifier::far_refutation(const Bindings& point) {
  for (const long decades : {30, -30, 100, -100, 1000, -1000}) {
    for (const auto& [name, value] : point) {
      for (const int sign : {1, -1}) {
        Bindings far = point;
        far[name] = sign * power_of_ten(decades);
        if (refutes(far)) {
          return far;
        }
      }
    }
  }
  return std::nullopt;
}

}  // namespace reprove::proof
