// Each kernel of the core in double, in high precision and in intervals.
#include <benchmark/benchmark.h>

#include "expression/evaluator.hpp"
#include "reprove/model.hpp"

namespace reprove {
namespace {

const Expr rate = symbol("rate");

// A ring of n logistic populations that exchange members.
Model ring(std::size_t n) {
  Model model;
  for (std::size_t i = 0; i < n; ++i) {
    model.states.push_back(symbol("x" + std::to_string(i)));
  }
  for (std::size_t i = 0; i < n; ++i) {
    const Expr& x = model.states[i];
    model.drift.push_back(rate * x * (static_cast<long long>(i + 2) - x) +
                          model.states[(i + 1) % n] - x);
  }
  return model;
}

Matrix stable_matrix(std::size_t n) { return linearise(ring(n), std::vector<Expr>(n, 30)).drift; }

Expr equilibrium(std::size_t n) { return find_equilibrium(ring(n), std::vector<Expr>(n, 30))[0]; }
Expr jacobian_trace(std::size_t n) { return trace(stable_matrix(n)); }
Expr lyapunov(std::size_t n) {
  return solve_lyapunov(stable_matrix(n), identity(n), identity(n))(0, 0);
}
Expr minors(std::size_t n) { return det(stable_matrix(n)); }
Expr hurwitz(std::size_t n) { return is_hurwitz(stable_matrix(n)).indicator(); }
Expr definiteness(std::size_t n) { return is_negative_definite(stable_matrix(n)).indicator(); }

template <class T, Expr (*kernel)(std::size_t)>
void evaluate(benchmark::State& state) {
  const Expr formula = kernel(static_cast<std::size_t>(state.range(0)));
  Evaluator<T> evaluator;
  for ([[maybe_unused]] auto iteration : state) {
    evaluator.bind("rate", T(3) / T(7));  // forgets the last iteration's values
    benchmark::DoNotOptimize(evaluator(formula));
  }
}

template <Expr (*kernel)(std::size_t)>
void add(const std::string& name) {
  const auto add_one = [&](const std::string& arithmetic, void (*function)(benchmark::State&)) {
    benchmark::RegisterBenchmark((name + "/" + arithmetic + "/states").c_str(), function)
        ->Arg(2)
        ->Arg(10)
        ->Unit(benchmark::kMicrosecond);
  };
  add_one("double", evaluate<double, kernel>);
  add_one("50 digits", evaluate<Real, kernel>);
  add_one("intervals", evaluate<Interval, kernel>);
}

}  // namespace
}  // namespace reprove

int main(int argc, char** argv) {
  using namespace reprove;
  add<equilibrium>("equilibrium");
  add<jacobian_trace>("jacobian");
  add<lyapunov>("lyapunov");
  add<minors>("minors");
  add<hurwitz>("hurwitz");
  add<definiteness>("definiteness");
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
}
