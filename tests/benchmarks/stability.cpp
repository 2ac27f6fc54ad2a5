// The exact tests in double, in high precision and in intervals.
#include <benchmark/benchmark.h>

#include "../stability/systems.hpp"
#include "expression/evaluator.hpp"

namespace reprove::testing {
namespace {

template <class T>
void evaluate(benchmark::State& state, const Expr& formula) {
  Evaluator<T> evaluator;
  for ([[maybe_unused]] auto iteration : state) {
    evaluator.bind("p", T(1) / T(2));  // forgets the last iteration's values
    benchmark::DoNotOptimize(evaluator(formula));
  }
}

void add(const std::string& name, const Expr& formula) {
  const auto add_one = [&](const std::string& arithmetic, auto function) {
    benchmark::RegisterBenchmark((name + "/" + arithmetic).c_str(), function, formula)
        ->MinTime(0.1)
        ->Unit(benchmark::kMicrosecond);
  };
  add_one("double", evaluate<double>);
  add_one("50 digits", evaluate<Real>);
  add_one("intervals", evaluate<Interval>);
}

void add_system(const std::string& name, const LinearSystem& system) {
  add("stability/" + name, is_stable(system).indicator());
  add("rightmost root/" + name, root_re(system, 1));
  add("index/" + name, ms_index(system));
}

}  // namespace
}  // namespace reprove::testing

int main(int argc, char** argv) {
  using namespace reprove;
  using namespace reprove::testing;
  const Expr p = symbol("p");
  const Expr h = symbol("h");
  add_system("1 state, 3 delays", blowflies(p));
  add_system("2 states, 1 delay", two_states(1, Kernel::discrete(p)));
  add_system("2 states, uniform kernel", two_states(1, Kernel::uniform(0, p)));
  add_system("2 states, gamma kernel", two_states(1, Kernel::gamma(2, p)));
  add_system("10 states, 1 delay", mixed_modes(10, p));
  add("critical delay/1 state", critical(scalar(0, -p, Kernel::discrete(h)), h, 0, 5));

  const auto lmi = [&](const Expr& variance) {
    return solve_lmi(delay_lmi(1, p, 0.8_x, 0.2_x, variance), {symbol("p1"), symbol("p2")})
        .feasible.indicator();
  };
  add("lmi/2 unknowns, feasible", lmi(0.5_x));
  add("lmi/2 unknowns, infeasible", lmi(1));
  add("lmi/15 unknowns, feasible",
      lyapunov_lmi(reflected({-p, -1, -2, -3, -4})).feasible.indicator());
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
}
