// Paper files: the time of a typical one, the growth of time and memory with the number of claims,
// and the cost of simulating a parsed model beside the same model compiled. The ratios come last.
#include <benchmark/benchmark.h>
#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmath>
#include <map>

#include "blowflies2023/lanes.hpp"
#include "blowflies2023/model.hpp"
#include "language/claims.hpp"
#include "language/run.hpp"
#include "simulation/ensemble.hpp"
#include "support/files.hpp"
#include "syntax/ledger.hpp"

namespace reprove {
namespace {

std::string example(const std::string& name) {
  // In the build tree, papers/ is a link into the sources.
  return read_file(data_directory() / "papers/../docs/examples" / (name + ".toml"));
}

std::string plain_claims(int count) {
  std::string file = "parameters.a = 1.5\n";
  for (int i = 1; i <= count; ++i) {
    file += fmt::format("[[claims]]\nid = c{0}\nvalue = \"sqrt({0}*a)\"\nprinted = {1:.4f}\n", i,
                        std::sqrt(1.5 * i));
  }
  return file;
}

// Each claim rests on all the quantities before it. Every fiftieth is an erratum, and the others
// need one witness.
std::string chained_claims(int count) {
  std::string quantities = "parameters.a = { value = 1.5, rounded = true }\n[quantities]\nq0 = 0\n";
  std::string tables;
  for (int i = 1; i <= count; ++i) {
    quantities += fmt::format("q{} = \"q{} + a\"\n", i, i - 1);
    tables += fmt::format("[[claims]]\nid = c{0}\nvalue = \"q{0}\"\nprinted = {1:.3f}\n", i,
                          (i % 50 == 0 ? 3 : 1.512) * i);
  }
  return quantities + tables;
}

// Once, in a process of its own, whose peak memory is then that of this file alone.
void add_growth(const std::string& name, std::string (*file_of)(int), int claims) {
  const auto measure = [=](benchmark::State& state) {
    while (state.KeepRunning()) {
      const pid_t child = fork();
      if (child == 0) {
        paper_file::run(parse_document(file_of(claims), "bench.toml"), {});
        _exit(0);
      }
      int status = -1;
      rusage usage{};
      if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0) {
        state.SkipWithError("the check did not finish");
        break;
      }
      const auto seconds = [](timeval t) {
        return static_cast<double>(t.tv_sec) + 1e-6 * static_cast<double>(t.tv_usec);
      };
      state.SetIterationTime(seconds(usage.ru_utime) + seconds(usage.ru_stime));
      state.counters["peak_MiB"] = static_cast<double>(usage.ru_maxrss) / 1024;
    }
  };
  benchmark::RegisterBenchmark(fmt::format("{}/{}", name, claims).c_str(), measure)
      ->Unit(benchmark::kMillisecond)
      ->UseManualTime()
      ->Iterations(1);
}

void add(const std::string& name, const std::function<void()>& work) {
  benchmark::RegisterBenchmark(name.c_str(),
                               [work](benchmark::State& state) {
                                 while (state.KeepRunning()) {
                                   work();
                                 }
                               })
      ->Unit(benchmark::kMillisecond)
      ->MeasureProcessCPUTime()  // a simulation runs on a thread of its own
      ->MinTime(0.2);
}

void add_check(const std::string& name, const std::string& text) {
  add(name, [text] { paper_file::run(parse_document(text, "bench.toml"), {}); });
}

void add_simulation(const std::string& name, const simulation::Problem& problem,
                    const std::vector<Expr>& centre, const Bindings& inputs) {
  const simulation::Ensemble ensemble(problem, {.centre = centre}, inputs);
  add(name, [ensemble] { ensemble.run({.paths = 4096, .threads = 1}, [](const auto&) {}); });
}

void add_simulations() {
  const Field document = parse_document(example("blowflies"), "blowflies.toml");
  Faults faults(document.place.file);
  Session session(
      read_ledger_tables(
          document, {"drift", "noise", "equilibria", "quantities", "matrices", "lmis", "witness"},
          paper_file::claim_keys(), faults),
      "", {});
  Check check(session);
  const paper_file::Paper paper(document, check, faults);
  const std::vector<Expr>& centre = paper.equilibrium("E", {}).per_state;
  simulation::Problem problem{paper.model(), {1.18_x}, symbol("t"), 0.01_x, 30};
  add_simulation("simulate/parsed", problem, centre, session.inputs());

  const blowflies2023::Parameters<Expr> p{0.5_x, 0.5_x, 1, 2, 1, 2, 0.8_x, 0.4_x, 0.6_x, 1};
  problem.model = blowflies2023::model(p, centre);
  problem.compiled = blowflies2023::compiled_step(p, centre);
  add_simulation("simulate/compiled", problem, centre, session.inputs());
}

class RatioReporter : public benchmark::ConsoleReporter {
 public:
  RatioReporter() : ConsoleReporter(OO_None) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    ConsoleReporter::ReportRuns(runs);
    for (const Run& run : runs) {
      const auto peak = run.counters.find("peak_MiB");
      costs_[run.run_name.function_name] =
          peak == run.counters.end() ? Cost{run.GetAdjustedCPUTime()}
                                     : Cost{run.GetAdjustedRealTime(), peak->second.value};
    }
  }

  void print_ratio(const std::string& slower, const std::string& faster) const {
    if (!costs_.contains(slower) || !costs_.contains(faster)) {
      return;
    }
    const Cost& a = costs_.at(slower);
    const Cost& b = costs_.at(faster);
    fmt::print("{} takes {:.2f} times the time{} of {}\n", slower, a.time / b.time,
               b.memory > 0 ? fmt::format(" and {:.2f} times the memory", a.memory / b.memory) : "",
               faster);
  }

 private:
  struct Cost {
    double time = 0;
    double memory = 0;
  };
  std::map<std::string, Cost> costs_;
};

}  // namespace
}  // namespace reprove

int main(int argc, char** argv) {
  using namespace reprove;
  benchmark::Initialize(&argc, argv);
  // These come first: a child starts with the memory of its parent.
  for (const int claims : {500, 5000}) {
    add_growth("plain", plain_claims, claims);
    add_growth("chained", chained_claims, claims);
  }
  for (const char* name : {"logistic", "blowflies"}) {
    add_check(std::string("check/") + name, example(name));
  }
  add_simulations();
  RatioReporter reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
  reporter.print_ratio("plain/5000", "plain/500");
  reporter.print_ratio("chained/5000", "chained/500");
  reporter.print_ratio("simulate/parsed", "simulate/compiled");
}
