// The reproductions that the front command can run.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "claims/ledger.hpp"
#include "claims/options.hpp"

namespace reprove {

// The one in `file`, or with none the paper's own. Throws an InputError if the file says that it is
// another paper's ledger.
std::shared_ptr<const Ledger> ledger_of(const std::string& paper, const std::string& file);

// One run of one reproduction.
struct Job {
  std::string paper;
  std::string example;
  std::shared_ptr<const Ledger> ledger;
  Options options;

  [[nodiscard]] std::string name() const { return paper + "-" + example; }
  [[nodiscard]] bool draws_figures() const { return example == "figures"; }
  // The program, found beside this one or in an installation's libexec folder, and its flags.
  [[nodiscard]] std::vector<std::string> command() const;
  // The ledger's claims that it answers for.
  [[nodiscard]] std::vector<LedgerClaim> claims() const;
  // The names that --set can change.
  [[nodiscard]] std::vector<std::string> inputs() const;
};

// An empty name selects all. Each paper's examples come first, then formulas, theorems and figures.
// Throws an InputError for an unknown name or a broken ledger.
std::vector<Job> select_jobs(const std::string& paper, const std::string& example,
                             const Options& options);

// "fig1" for the claim "fig1.converge". Every figure of a figures program has a claim.
std::string figure_of(const std::string& claim);
// Throws an InputError unless one of the jobs draws this figure.
void require_known_figure(const std::vector<Job>& jobs, const std::string& figure);

// Keeps the jobs that --only and --set concern, each with the inputs that it knows.
std::vector<Job> narrowed(std::vector<Job> jobs, const Options& options);

}  // namespace reprove
