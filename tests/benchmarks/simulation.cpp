// Path-steps per second of the simulator, as ratios to a plain loop and to XPPAUT in the same run.
// Each rate is the best of its repetitions, in processor time but for the gain from a second
// thread.
#include <benchmark/benchmark.h>
#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <map>

#include "blowflies2023/lanes.hpp"
#include "blowflies2023/model.hpp"
#include "obesity2014/lanes.hpp"
#include "obesity2014/model.hpp"
#include "plain/loops.hpp"
#include "simulation/normals.hpp"
#include "simulation/statistics.hpp"
#include "support/files.hpp"
#include "support/process.hpp"

namespace reprove {
namespace {

using namespace simulation;

struct Case {
  std::string name;
  Problem problem;
  Observation observation;
  std::uint64_t paths;
  std::function<double(std::uint64_t seed)> plain_path;
  std::string xppaut;  // the equations, in its syntax
  std::uint64_t xppaut_paths;
};

double as_double(const char* number) { return Constants({})(exact(number)); }

template <class T>
obesity2014::Parameters<T> obesity_inputs(T (*x)(const char*)) {
  return {x("0.000469"), x("0.0003"),   x("0.000004"), x("0.000035"), x("0.00085"), x("0.704"),
          x("0.25"),     x("0.028256"), x("0.029031"), x("10"),       x("0.1")};
}

template <class T>
blowflies2023::Parameters<T> blowflies_inputs(T (*x)(const char*)) {
  return {x("0.5"), x("0.5"), x("1"), x("2"), x("1"), x("2"), x("0.8"), x("0.4"), x("0.6"), x("1")};
}

Case obesity() {
  const auto p = obesity_inputs<Expr>(operator""_x);
  const auto rest = model_equilibrium(p);
  const Model equations = model(p, rest);
  const std::vector<Expr> shares{symbol("N"), symbol("S"), 1 - symbol("N") - symbol("S")};
  const auto at = Constants({})(rest);
  const auto q = obesity_inputs(as_double);
  return {"obesity2014",
          {equations, {p.N0, p.S0}, symbol("t"), 0.01_x, 20'000, {}, compiled_step(p, rest)},
          {.centre = rest, .feasible = shares, .curves = shares},
          2 * batch_size,
          [=](auto seed) {
            return plain::obesity_path(q, {at[0], at[1]}, 0.01, 2'000'000, seed);
          },
          fmt::format("wiener w1,w2\n"
                      "n'={0}*{5}-{0}*n-{4}*n*(1-delay(n,{9}))+{3}*s+{7}*(n-{10})*w1\n"
                      "s'={0}*{6}+{4}*n*(1-delay(n,{9}))-({0}+{1}+{3})*s+{2}*(1-n-s)"
                      "+{8}*(s-{11})*w2\n"
                      "n(0)={5}\ns(0)={6}\n",
                      q.mu, q.gamma, q.epsilon, q.rho, q.beta, q.N0, q.S0, q.sigma1, q.sigma2, q.h,
                      at[0], at[1]),
          1};
}

Case blowflies() {
  const auto p = blowflies_inputs<Expr>(operator""_x);
  const auto rest = model_equilibrium(p);
  const Model equation = model(p, rest);
  const double at = Constants({})(rest[0]);
  const auto q = blowflies_inputs(as_double);
  return {"blowflies2023",
          {equation, {1.18_x}, symbol("t"), 0.01_x, 30, {}, compiled_step(p, rest)},
          {.centre = rest, .feasible = equation.states, .curves = equation.states},
          256 * batch_size,
          [=](auto seed) { return plain::blowflies_path(q, 1.18, at, 0.01, 3000, seed); },
          fmt::format("wiener w\n"
                      "x'=-{0}*x-{1}*delay(x,{6})+{2}*delay(x,{7})*exp(-{4}*delay(x,{7}))"
                      "+{3}*delay(x,{8})*exp(-{5}*delay(x,{8}))+{9}*(x-{10})*w\n"
                      "x(0)=1.18\n",
                      q.a, q.b, q.k1, q.k2, q.lambda1, q.lambda2, q.tau, q.h1, q.h2, q.sigma, at),
          500};
}

// Of all threads, and of the programs that this one has run.
double processor_seconds() {
  double seconds = 0;
  for (const int who : {RUSAGE_SELF, RUSAGE_CHILDREN}) {
    rusage usage{};
    getrusage(who, &usage);
    for (const timeval& time : {usage.ru_utime, usage.ru_stime}) {
      seconds += static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
    }
  }
  return seconds;
}

// `work` returns the path-steps that it did.
void add(const std::string& name, const std::function<std::uint64_t()>& work) {
  const auto measure = [work](benchmark::State& state) {
    const double start = processor_seconds();
    double steps = 0;
    while (state.KeepRunning()) {
      steps += static_cast<double>(work());
    }
    state.counters["processor"] = steps / (processor_seconds() - start);
    state.counters["wall"] = benchmark::Counter(steps, benchmark::Counter::kIsRate);
  };
  benchmark::RegisterBenchmark(name.c_str(), measure)->UseRealTime()->MinTime(0.1)->Repetitions(3);
}

// The whole engine as a figure uses it: fates, recorded curves and their histograms.
void add_engine(const std::string& name, const Case& c, const std::string& instruction_set,
                unsigned threads) {
  const Ensemble ensemble(c.problem, c.observation, {});
  add(name, [=, paths = c.paths] {
    const InstructionSetScope scope(instruction_set);
    Statistics statistics(ensemble);
    ensemble.run_batches({.paths = paths, .threads = threads},
                         [&](std::span<const Path> batch) { statistics.add(batch); });
    return static_cast<std::uint64_t>(statistics.steps);
  });
}

// One long run in place of many paths, which spares XPPAUT its start-up.
std::uint64_t run_xppaut(const Case& c, std::uint64_t steps) {
  const ScratchDirectory folder;
  write_file(folder.path() / "model.ode",
             fmt::format("{}@ meth=euler,dt=0.01,total={},delay=1,nout={},bound=1e9\ndone\n",
                         c.xppaut, steps / 100, steps / 400));
  run_process({"xppaut", "-silent", "model.ode"}, folder.path());
  // It stops where a path blows up, so count the rows that it wrote.
  const std::string rows = read_file(folder.path() / "output.dat");
  return static_cast<std::uint64_t>(std::ranges::count(rows, '\n') - 1) * (steps / 400);
}

void add_case(const Case& c) {
  const std::uint64_t steps = Ensemble(c.problem, c.observation, {}).grid().steps;
  add(c.name + "/plain loop", [c, steps, seed = std::uint64_t{0}]() mutable {
    benchmark::DoNotOptimize(c.plain_path(++seed));
    return steps;
  });
  if (find_program("xppaut")) {
    add(c.name + "/XPPAUT", [=] { return run_xppaut(c, steps * c.xppaut_paths); });
  }
  const std::vector<std::string> sets = instruction_sets();
  Case interpreted = c;
  interpreted.problem.compiled.reset();
  for (const std::string& set : sets) {
    if (set == sets[0] || set == "AVX2") {
      add_engine(c.name + "/compiled " + set, c, set, 1);
      add_engine(c.name + "/interpreted " + set, interpreted, set, 1);
    }
  }
  add_engine(c.name + "/two threads", c, sets[0], 2);
  add(c.name + "/generator", [states = c.problem.model.states.size()] {
    Normals normals(1, 0);
    std::vector<Row> rows(16);
    constexpr std::uint64_t fills = 10'000;
    for (std::uint64_t i = 0; i < fills; ++i) {
      normals.fill(rows, 1);
    }
    return fills * rows.size() / states * batch_size;
  });
}

class Rates : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type == Run::RT_Iteration) {
        for (const auto& [clock, rate] : run.counters) {
          double& best = best_[{run.run_name.function_name, clock}];
          best = std::max(best, rate.value);
        }
      }
    }
  }

  void print(const std::string& model) const {
    const auto line = [&](const std::string& name, const std::string& base,
                          const char* clock = "processor") {
      const auto rate = best_.find({model + "/" + name, clock});
      const auto other = best_.find({model + "/" + base, clock});
      if (rate != best_.end() && other != best_.end()) {
        fmt::print("  {:<20}{:8.1f} million path-steps/s {:7.2f} × {}\n", name, rate->second / 1e6,
                   rate->second / other->second, base);
      }
    };
    const std::vector<std::string> sets = instruction_sets();
    fmt::print("{}, Figure 1\n", model);
    line("plain loop", "plain loop");
    line("XPPAUT", "plain loop");
    for (const std::string& set : sets) {
      line("compiled " + set, "plain loop");
      line("compiled " + set, "XPPAUT");
      line("interpreted " + set, "compiled " + set);
    }
    line("two threads", "compiled " + sets[0], "wall");
    line("generator", "compiled " + sets[0]);
  }

 private:
  std::map<std::pair<std::string, std::string>, double> best_;
};

}  // namespace
}  // namespace reprove

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  const std::vector<reprove::Case> cases{reprove::obesity(), reprove::blowflies()};
  std::ranges::for_each(cases, reprove::add_case);
  reprove::Rates rates;
  benchmark::RunSpecifiedBenchmarks(&rates);
  for (const reprove::Case& c : cases) {
    rates.print(c.name);
  }
}
