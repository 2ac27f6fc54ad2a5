#include "cli/commands.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <set>

#include "cli/jobs.hpp"
#include "cli/output.hpp"
#include "cli/starter.hpp"
#include "language/run.hpp"
#include "report/diff.hpp"
#include "report/erratum_entry.hpp"
#include "report/markdown.hpp"
#include "report/report_folder.hpp"
#include "report/summary.hpp"
#include "report/wording.hpp"
#include "support/process.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

constexpr const char* default_report_folder = "reprove-report";

std::string claims_listing(const Job& job, const Terminal& terminal) {
  std::vector<Fact> lines;
  for (const LedgerClaim& claim : job.claims()) {
    const std::string printed = claim.printed ? "printed " + claim.printed->text : "";
    lines.push_back({claim.id, join_present({claim.where, claim.statement, printed}, "; ")});
  }
  return terminal.paragraph("", 0, job.name() + ", with the inputs " + join(job.inputs(), " ")) +
         labelled_lines(lines, terminal, 2);
}

std::string programs_listing(const std::vector<Job>& jobs, const Terminal& terminal) {
  std::string text;
  for (auto job = jobs.begin(); job != jobs.end();) {
    const std::string key = job->paper;
    const PaperRecord& paper = job->ledger->paper;
    text += (text.empty() ? "" : "\n") + terminal.paint(key, Ink::bold) + "\n";
    text += terminal.paragraph("", 2, join_present({byline(paper), paper.title}, ". "), Ink::dim);
    std::vector<Fact> lines;
    for (; job != jobs.end() && job->paper == key; ++job) {
      lines.push_back({job->example, claims_counted(job->claims().size())});
    }
    text += labelled_lines(lines, terminal, 2);
  }
  return text;
}

// Simulating takes long and proves nothing, so of a figures program only those figures are run in
// which the ledger expects an erratum.
std::vector<Job> jobs_with_errata(const std::vector<Job>& jobs) {
  std::vector<Job> kept;
  for (const Job& job : jobs) {
    if (!job.draws_figures()) {
      kept.push_back(job);
      continue;
    }
    std::set<std::string> figures;
    for (const LedgerClaim& claim : job.claims()) {
      const std::string figure = figure_of(claim.id);
      if (claim.expect == Verdict::erratum && figures.insert(figure).second) {
        kept.emplace_back(job).options.only = figure;
      }
    }
  }
  return kept;
}

StoredReport stored_report(const std::string& file) { return read_report(read_file(file), file); }

}  // namespace

int list_programs(const Command& command) {
  const std::vector<Job> jobs = select_jobs(command.paper, command.example, command.options);
  const Terminal terminal = Terminal::standard_output();
  print(command.example.empty() ? programs_listing(jobs, terminal)
                                : claims_listing(jobs.front(), terminal));
  return status_passed;
}

int run_programs(const Command& command) {
  const Options& options = command.options;
  const std::vector<Job> selected = select_jobs(command.paper, command.example, options);
  std::vector<Job> jobs = narrowed(selected, options);
  const std::filesystem::path folder = options.out.empty() ? default_report_folder : options.out;
  ReportFolder report(folder);
  for (Job& job : jobs) {
    job.options.out = report.figures();
  }
  Results results = run_jobs(jobs, options.threads);
  if (!options.set.empty() && jobs.size() < selected.size()) {
    results.notes.push_back("not run, since --set changes none of their inputs: " +
                            counted(selected.size() - jobs.size(), "program", "programs"));
  }
  report.publish(results, provenance_of(options));
  if (options.json) {
    return print_results(results, options);
  }
  const Terminal terminal = Terminal::standard_output();
  print(claims_tables(results, terminal, options.digits != Options().digits) +
        note_lines(results, terminal) + summary(results, terminal) +
        "Report: " + printable((folder / "index.html").string()) + "\n");
  return exit_status(results);
}

int show_errata(const Command& command) {
  const Options& options = command.options;
  std::vector<Job> jobs = jobs_with_errata(select_jobs(command.paper, "", options));
  for (Job& job : jobs) {
    job.options.pictures = false;
  }
  Results results = run_jobs(jobs, options.threads);
  if (options.json) {
    std::erase_if(results.claims, [](const ClaimResult& claim) {
      return claim.verdict != Verdict::erratum && claim.failures.empty();
    });
    return print_results(results, options);
  }
  const Provenance provenance = provenance_of(options);
  print(command.markdown ? errata_markdown(results, provenance)
                         : errata_listing(results, provenance, Terminal::standard_output()));
  return exit_status(results);
}

int explain_claim(const Command& command) {
  const Job job = select_jobs(command.paper, command.example, command.options).front();
  become_process(job.command());  // the program takes this one's place, and so its terminal
}

int compare_reports(const Command& command) {
  const auto tolerance = as_number(command.tolerance.empty() ? "0" : command.tolerance);
  if (!tolerance || tolerance->value < 0) {
    throw InputError("--tolerance must be a non-negative number, got '" + command.tolerance + "'");
  }
  const StoredReport older = stored_report(command.file);
  const StoredReport newer = stored_report(command.other_file);
  const std::vector<Fact> moved = differences(older, newer, tolerance->value);
  for (const Fact& claim : moved) {
    print(printable(claim.label + ": " + claim.text) + "\n");
  }
  print(moved.empty() ? "Nothing moved in " + claims_counted(newer.results.claims.size()) + ".\n"
                      : claims_counted(moved.size()) + " moved.\n");
  return moved.empty() ? status_passed : status_failed;
}

int check_file(const Command& command) {
  const Options& options = command.options;
  Faults faults(command.file);
  const Field document = read_document(command.file, faults);
  Options own = options;
  std::optional<ReportFolder> report;
  if (!options.out.empty()) {
    own.out = report.emplace(options.out).figures().string();
  }
  paper_file::Outcome outcome = paper_file::run(document, own, faults);
  if (report) {
    Provenance provenance = provenance_of(options);
    provenance.paper_file = command.file;
    report->publish(outcome.results, provenance);
    outcome.results.notes.push_back("the report is " +
                                    (std::filesystem::path(options.out) / "index.html").string());
  }
  return options.explain.empty() ? print_results(outcome.results, options)
                                 : print_explanation(outcome.explanation, options);
}

int new_file(const Command& command) {
  if (command.file.empty() && isatty(STDOUT_FILENO) == 0) {
    print(paper_file::starter);
    return status_passed;
  }
  const std::filesystem::path path = command.file.empty() ? "paper.toml" : command.file;
  std::error_code missing;
  if (std::filesystem::exists(std::filesystem::symlink_status(path, missing))) {
    throw InputError(fmt::format("'{}' exists already; choose another name", path.string()));
  }
  write_file(path, paper_file::starter);
  print(fmt::format("Wrote {}. Edit it, then run: reprove check {}\n", printable(path.string()),
                    printable(shell_word(path.string()))));
  return status_passed;
}

}  // namespace reprove
