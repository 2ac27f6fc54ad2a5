#include "cli/paper_file_commands.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <system_error>

#include "cli/output.hpp"
#include "cli/starter.hpp"
#include "language/run.hpp"
#include "report/report_folder.hpp"
#include "support/text.hpp"

namespace reprove {

int check_file(const std::filesystem::path& file, const Options& options) {
  Faults faults(file.string());
  const Field document = read_document(file, faults);
  Options own = options;
  std::optional<ReportFolder> report;
  if (!options.out.empty()) {
    own.out = report.emplace(options.out).figures().string();
  }
  paper_file::Outcome outcome = paper_file::run(document, own, faults);
  if (report) {
    Provenance provenance = provenance_of(options);
    provenance.paper_file = file.string();
    report->publish(outcome.results, provenance);
    outcome.results.notes.push_back("the report is " +
                                    (std::filesystem::path(options.out) / "index.html").string());
  }
  return options.explain.empty() ? print_results(outcome.results, options)
                                 : print_explanation(outcome.explanation, options);
}

int new_file(const std::optional<std::filesystem::path>& file) {
  if (!file && isatty(STDOUT_FILENO) == 0) {
    print(paper_file::starter);
    return status_passed;
  }
  const std::filesystem::path path = file.value_or("paper.toml");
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
