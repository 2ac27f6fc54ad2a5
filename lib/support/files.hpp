// Reading and writing whole files. Failures are InputErrors that name the path and the cause.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "support/interruption.hpp"

namespace reprove {

// Stops reading once it has `enough` bytes, since a pipe may have no end.
std::string read_file(const std::filesystem::path& path, std::size_t enough = std::string::npos);
// Creates the folder if need be. The file is either left as it was or replaced whole.
void write_file(const std::filesystem::path& path, std::string_view content);

// The folder that holds papers/ and plots/, in the build tree or in an installation.
std::filesystem::path data_directory();

// A new empty folder inside `parent`, removed with its content at the end of the scope or at an
// interruption.
class ScratchDirectory {
 public:
  explicit ScratchDirectory(
      const std::filesystem::path& parent = std::filesystem::temp_directory_path());
  ScratchDirectory(const ScratchDirectory&) = delete;
  ScratchDirectory& operator=(const ScratchDirectory&) = delete;
  ~ScratchDirectory();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  void remove() const;

  std::filesystem::path path_;
  std::optional<IfInterrupted> removal_;
};

}  // namespace reprove
