#include "dynamics/doubt.hpp"

#include "expression/generic_operation.hpp"
#include "expression/transform.hpp"

namespace reprove {
namespace {

template <bool is_grave>
struct OneReading {
  template <class T>
  std::vector<T> operator()(std::span<const T> x) const {
    return {x[0]};
  }
  [[nodiscard]] static bool is_unique(std::size_t /*result*/) { return false; }
  [[nodiscard]] static Unfolding unfold(const std::vector<Expr>& x) { return {x}; }
};

template <bool is_grave>
bool is_reading(const Operation* operation) {
  return dynamic_cast<const GenericOperation<OneReading<is_grave>>*>(operation) != nullptr;
}

}  // namespace

Expr doubted(const Expr& value, const Doubt& doubt) {
  if (doubt.reason.empty()) {
    return value;
  }
  return doubt.is_grave ? call_generic(doubt.reason, OneReading<true>(), {value}, 1)[0]
                        : call_generic(doubt.reason, OneReading<false>(), {value}, 1)[0];
}

Doubt doubt_in(const Expr& formula) {
  Doubt found;
  for (const Expr& part : post_order({formula})) {
    const Operation* operation = part.node().operation.get();
    if (!found.is_grave && (is_reading<true>(operation) || is_reading<false>(operation))) {
      found = {operation->name(), is_reading<true>(operation)};
    }
  }
  return found;
}

}  // namespace reprove
