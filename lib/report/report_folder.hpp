// The report as a folder: report.json, junit.xml, ERRATA.md, index.html and figures/.
#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "claims/results.hpp"
#include "report/provenance.hpp"
#include "support/files.hpp"

namespace reprove {

// A report in the making. It is built in a scratch folder inside its destination, which does not
// change until publish() has everything ready. Failures are InputErrors.
class ReportFolder {
 public:
  // Fails at once if `folder` cannot be written, or if a file of the user's is in the way.
  explicit ReportFolder(const std::filesystem::path& folder);
  ReportFolder(const ReportFolder&) = delete;
  ReportFolder& operator=(const ReportFolder&) = delete;
  ~ReportFolder();

  // Where the figures are to be drawn: the value for Options::out.
  [[nodiscard]] std::filesystem::path figures() const;

  // Replaces the last report, whole or not at all. Other files in the folder stay.
  void publish(const Results& results, const Provenance& provenance);

 private:
  void remove_unused_folders() const;

  std::filesystem::path folder_;
  std::vector<std::filesystem::path> created_;  // `folder_` and its new parents, innermost first
  IfInterrupted removal_{[this] { remove_unused_folders(); }};
  std::unique_ptr<ScratchDirectory> scratch_;
};

}  // namespace reprove
