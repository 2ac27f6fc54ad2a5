// The report as a folder: report.json, junit.xml, ERRATA.md, index.html and figures/.
#pragma once

#include <filesystem>
#include <memory>

#include "claims/results.hpp"
#include "report/provenance.hpp"
#include "support/files.hpp"

namespace reprove {

// A report in the making. It is built in a scratch folder inside its destination, which does not
// change until publish() has everything ready. Failures are InputErrors.
class ReportFolder {
 public:
  // Fails at once if `folder` cannot be written.
  explicit ReportFolder(const std::filesystem::path& folder);
  ReportFolder(const ReportFolder&) = delete;
  ReportFolder& operator=(const ReportFolder&) = delete;
  ~ReportFolder();

  // Where the figures are to be drawn: the value for Options::out.
  [[nodiscard]] std::filesystem::path figures() const;

  // Replaces the last report, whole or not at all. Other files in the folder stay.
  void publish(const Results& results, const Provenance& provenance);

 private:
  std::filesystem::path folder_;
  bool created_ = false;
  std::unique_ptr<ScratchDirectory> scratch_;
};

}  // namespace reprove
