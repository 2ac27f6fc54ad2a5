#include "cli/catalogue.hpp"

#include <algorithm>
#include <map>
#include <sstream>

#include "cli/arguments.hpp"
#include "support/files.hpp"
#include "support/names.hpp"
#include "syntax/ledger.hpp"

namespace reprove {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;

bool contains(const Names& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

void add_once(Names& names, const std::string& name) {
  if (!contains(names, name)) {
    names.push_back(name);
  }
}

// The build lists its programs in this file, as "paper example" lines.
std::map<std::string, Names> read_programs() {
  std::map<std::string, Names> programs;
  std::istringstream lines(read_file(data_directory() / "programs.txt"));
  for (std::string paper, example; lines >> paper >> example;) {
    programs[paper].push_back(example);
  }
  for (auto& [paper, examples] : programs) {
    for (const char* last : {"formulas", "theorems", "figures"}) {
      std::stable_partition(examples.begin(), examples.end(),
                            [&](const std::string& example) { return example != last; });
    }
  }
  return programs;
}

void require_a_program_for_each_claim(const Ledger& ledger, const Names& examples) {
  for (const LedgerClaim& claim : ledger.claims) {
    if (!contains(examples, claim.example)) {
      throw InputError(claim.place, "no program computes the claim '" + claim.id +
                                        "': " + unknown_name("example", claim.example, examples));
    }
  }
}

std::string input_name(const std::string& assignment) {
  std::string name = assignment.substr(0, assignment.find('='));
  std::erase(name, ' ');
  return name;
}

void require_known_inputs(const std::vector<Job>& jobs, const Names& assignments) {
  Names known;
  for (const Job& job : jobs) {
    for (const std::string& name : job.inputs()) {
      add_once(known, name);
    }
  }
  for (const std::string& assignment : assignments) {
    if (!contains(known, input_name(assignment))) {
      throw InputError("--set: " + unknown_name("input", input_name(assignment), known));
    }
  }
}

}  // namespace

std::shared_ptr<const Ledger> ledger_of(const std::string& paper, const std::string& file) {
  Ledger ledger = read_ledger(file.empty() ? data_directory() / "papers" / paper / "claims.toml"
                                           : fs::path(file));
  if (!ledger.paper.key.empty() && ledger.paper.key != paper) {
    throw InputError(Place{ledger.file},
                     "this is the ledger of " + ledger.paper.key + ", not of " + paper);
  }
  ledger.paper.key = paper;
  return std::make_shared<const Ledger>(std::move(ledger));
}

std::string figure_of(const std::string& claim) { return claim.substr(0, claim.find('.')); }

void require_known_figure(const std::vector<Job>& jobs, const std::string& figure) {
  Names known;
  for (const Job& job : jobs) {
    for (const LedgerClaim& claim : job.ledger->claims) {
      if (job.draws_figures() && claim.example == job.example) {
        add_once(known, figure_of(claim.id));
      }
    }
  }
  if (known.empty()) {
    throw InputError("--only picks a figure, but " + jobs.front().name() + " draws none");
  }
  if (!contains(known, figure)) {
    throw InputError("--only: " + unknown_name("figure", figure, known));
  }
}

Names Job::command() const {
  const fs::path own_folder = fs::read_symlink("/proc/self/exe").parent_path();
  const fs::path installed = (own_folder / REPROVE_BIN_TO_PROGRAMS / name()).lexically_normal();
  Names words = to_arguments(options);
  words.insert(words.begin(), fs::exists(installed) ? installed : own_folder / name());
  return words;
}

std::vector<LedgerClaim> Job::claims() const {
  std::vector<LedgerClaim> own;
  for (const LedgerClaim& claim : ledger->claims) {
    if (claim.example == example &&
        (options.only.empty() || claim.id.starts_with(options.only + "."))) {
      own.push_back(claim);
    }
  }
  return own;
}

std::vector<std::string> Job::inputs() const {
  Names names;
  const auto add = [&](const std::vector<Parameter>& parameters) {
    for (const Parameter& parameter : parameters) {
      add_once(names, parameter.name);
    }
  };
  add(ledger->parameters);
  if (ledger->example_parameters.contains(example)) {
    add(ledger->example_parameters.at(example));
  }
  return names;
}

std::vector<Job> select_jobs(const std::string& paper, const std::string& example,
                             const Options& options) {
  if (paper.empty() && !options.claims.empty()) {
    throw InputError("--claims replaces one paper's ledger, so it needs a PAPER");
  }
  std::vector<Job> jobs;
  Names papers;
  for (const auto& [key, examples] : read_programs()) {
    papers.push_back(key);
    if (!paper.empty() && key != paper) {
      continue;
    }
    if (!example.empty() && !contains(examples, example)) {
      throw InputError(key + ": " + unknown_name("example", example, examples));
    }
    const auto ledger = ledger_of(key, options.claims);
    require_a_program_for_each_claim(*ledger, examples);
    for (const std::string& name : example.empty() ? examples : Names{example}) {
      jobs.push_back({key, name, ledger, options});
    }
  }
  if (jobs.empty()) {
    throw InputError(unknown_name("paper", paper, papers));
  }
  return jobs;
}

std::vector<Job> narrowed(std::vector<Job> jobs, const Options& options) {
  if (!options.only.empty()) {
    require_known_figure(jobs, options.only);
    std::erase_if(jobs,
                  [](const Job& job) { return !job.draws_figures() || job.claims().empty(); });
  }
  if (!options.set.empty()) {
    require_known_inputs(jobs, options.set);
    for (Job& job : jobs) {
      const Names known = job.inputs();
      std::erase_if(job.options.set, [&](const std::string& assignment) {
        return !contains(known, input_name(assignment));
      });
    }
    std::erase_if(jobs, [](const Job& job) { return job.options.set.empty(); });
  }
  return jobs;
}

}  // namespace reprove
