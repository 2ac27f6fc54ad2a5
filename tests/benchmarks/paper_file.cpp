// Paper files: the time of a typical one, its growth with the number of claims, and the cost of
// simulating a parsed model beside the same model compiled. The ratios come last.
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <map>

#include "blowflies2023/lanes.hpp"
#include "blowflies2023/model.hpp"
#include "input/ledger_tables.hpp"
#include "paper_file/claims.hpp"
#include "paper_file/run.hpp"
#include "simulation/ensemble.hpp"
#include "support/files.hpp"

namespace reprove {
namespace {

std::string example(const std::string& name) {
  // In the build tree, papers/ is a link into the sources.
  return read_file(data_directory() / "papers/../docs/examples" / (name + ".toml"));
}

// Each claim rests on a chain of all the quantities before it, and every tenth is wrong.
std::string file_of(int claims) {
  std::string quantities = "parameters.a = 1.5\n[quantities]\nq0 = 0\n";
  std::string tables;
  for (int i = 1; i <= claims; ++i) {
    quantities += fmt::format("q{} = \"q{} + a\"\n", i, i - 1);
    tables += fmt::format("[[claims]]\nid = c{0}\nvalue = \"q{0}\"\nprinted = {1:.3f}\n", i,
                          (i % 10 == 0 ? 3 : 1.5) * i);
  }
  return quantities + tables;
}

void add(const std::string& name, const std::function<void()>& work) {
  benchmark::RegisterBenchmark(name.c_str(),
                               [work](benchmark::State& state) {
                                 while (state.KeepRunning()) {
                                   work();
                                 }
                               })
      ->Unit(benchmark::kMillisecond)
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
  Session session(
      read_ledger_tables(
          document, {"drift", "noise", "equilibria", "quantities", "matrices", "lmis", "witness"},
          paper_file::claim_keys()),
      "", {});
  Check check(session);
  const paper_file::Paper paper(document, check);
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
      times_[run.run_name.function_name] = run.GetAdjustedCPUTime();
    }
  }

  void print_ratio(const std::string& slower, const std::string& faster) const {
    if (times_.contains(slower) && times_.contains(faster)) {
      fmt::print("{} takes {:.2f} times as long as {}\n", slower,
                 times_.at(slower) / times_.at(faster), faster);
    }
  }

 private:
  std::map<std::string, double> times_;
};

}  // namespace
}  // namespace reprove

int main(int argc, char** argv) {
  using namespace reprove;
  benchmark::Initialize(&argc, argv);
  for (const char* name : {"logistic", "blowflies"}) {
    add_check(std::string("check/") + name, example(name));
  }
  for (const int claims : {100, 1000, 10'000}) {
    add_check(fmt::format("claims/{}", claims), file_of(claims));
  }
  add_simulations();
  RatioReporter reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
  reporter.print_ratio("claims/1000", "claims/100");
  reporter.print_ratio("claims/10000", "claims/1000");
  reporter.print_ratio("simulate/parsed", "simulate/compiled");
}
