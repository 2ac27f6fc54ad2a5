#include "reprove/model.hpp"

#include <algorithm>
#include <array>

#include "dynamics/system.hpp"
#include "expression/tape.hpp"
#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

// About a constant solution, delayed(g(x), K) varies as g(delayed(x, K)) does. So each kernel gets
// a copy of the states of its own, and the linear part is a Jacobian with respect to each copy.
class KernelCopies {
 public:
  struct Copy {
    Kernel kernel;
    std::array<Slot, 3> key;
    std::vector<Expr> states;
  };

  explicit KernelCopies(std::vector<Expr> states) : states_(std::move(states)) {}

  Expr undelayed(const System::Delay& delay) {
    return substitute(delay.value, states_, copy_for(delay.kernel).states);
  }

  [[nodiscard]] const std::vector<Copy>& copies() const { return copies_; }

 private:
  const Copy& copy_for(const Kernel& kernel) {
    const std::array<Slot, 3> key{static_cast<Slot>(kernel.shape), tape_.add(kernel.first),
                                  tape_.add(kernel.second)};
    if (const auto known = std::ranges::find(copies_, key, &Copy::key); known != copies_.end()) {
      return *known;
    }
    Copy copy{kernel, key, {}};
    for (const Expr& state : states_) {
      copy.states.push_back(symbol(to_text(state) + "@" + std::to_string(copies_.size())));
    }
    return copies_.emplace_back(std::move(copy));
  }

  std::vector<Expr> states_;
  Tape tape_;  // tells which kernels are equal
  std::vector<Copy> copies_;
};

}  // namespace

Kernel Kernel::discrete(const Expr& delay) { return {Shape::discrete, delay, Expr()}; }
Kernel Kernel::uniform(const Expr& shortest, const Expr& longest) {
  return {Shape::uniform, shortest, longest};
}
Kernel Kernel::gamma(const Expr& order, const Expr& mean) { return {Shape::gamma, order, mean}; }

Expr delayed(const Expr& value, const Kernel& kernel) {
  return make_node({.op = Op::delayed, .index = static_cast<long>(kernel.shape)},
                   {value, kernel.first, kernel.second});
}

std::vector<Expr> steady_drift(const Model& model) {
  const System system({model.states, model.drift, {}});
  return system.steady(system.drift);
}

std::vector<Expr> find_equilibrium(const Model& model, const std::vector<Expr>& guess) {
  return solve(steady_drift(model), model.states, guess);
}

LinearSystem linearise(const Model& model, const std::vector<Expr>& point) {
  const System equations(model);
  const std::size_t n = model.states.size();
  std::vector<Expr> sides = equations.drift;  // then the noise
  for (std::size_t i = 0; i < n; ++i) {
    sides.push_back(model.noise.empty() ? Expr() : equations.noise(i, i));
  }
  KernelCopies past(model.states);
  std::vector<Expr> copied = model.states;
  for (const System::Delay& delay : equations.delays) {
    copied.push_back(past.undelayed(delay));
  }
  sides = substitute(sides, equations.variables(), copied);

  std::vector<Expr> variables = model.states;
  std::vector<Expr> values = point;
  for (const KernelCopies::Copy& copy : past.copies()) {
    variables.insert(variables.end(), copy.states.begin(), copy.states.end());
    values.insert(values.end(), point.begin(), point.end());
  }
  const std::vector<Expr> slopes =
      substitute(jacobian(sides, variables).entries(), variables, values);

  const auto block = [&](std::size_t side, std::size_t copy) {
    Matrix result(n, n);
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n; ++j) {
        result(i, j) = slopes[(side * n + i) * variables.size() + copy * n + j];
      }
    }
    return result;
  };
  LinearSystem system{block(0, 0), block(1, 0), {}};
  for (std::size_t k = 0; k < past.copies().size(); ++k) {
    system.delayed.push_back({past.copies()[k].kernel, block(0, k + 1), block(1, k + 1)});
  }
  return system;
}

Matrix jacobian(const LinearSystem& system) {
  Matrix sum = system.drift;
  for (const LinearSystem::DelayedTerm& term : system.delayed) {
    sum = sum + term.drift;
  }
  return sum;
}

}  // namespace reprove
