#include "dynamics/doubt.hpp"

#include "expression/generic_operation.hpp"

namespace reprove {
namespace {

struct OneReading {
  template <class T>
  std::vector<T> operator()(std::span<const T> x) const {
    return {x[0]};
  }
  [[nodiscard]] static bool is_unique(std::size_t /*result*/) { return false; }
  [[nodiscard]] static Unfolding unfold(const std::vector<Expr>& x) { return {x}; }
};

}  // namespace

Expr doubted(const Expr& value, std::string reason) {
  return call_generic(std::move(reason), OneReading(), {value}, 1)[0];
}

}  // namespace reprove
