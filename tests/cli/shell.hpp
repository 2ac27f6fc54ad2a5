// Runs the built programs as a user would, from an empty folder with an awkward name.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <string>
#include <vector>

#include "report/json.hpp"
#include "support/files.hpp"
#include "support/process.hpp"

namespace reprove {

class Shell : public testing::Test {
 protected:
  Shell() { std::filesystem::create_directory(here); }

  // The first word names a program in `bin`. `environment` holds NAME=VALUE settings.
  [[nodiscard]] ProcessResult call(std::vector<std::string> words,
                                   const std::vector<std::string>& environment = {}) const {
    words.front() = bin / words.front();
    words.insert(words.begin(), environment.begin(), environment.end());
    words.insert(words.begin(), "env");
    return run_process(words, here);
  }

  void expect_refusal(const std::vector<std::string>& words, const std::string& message,
                      const std::vector<std::string>& environment = {}) const {
    const ProcessResult result = call(words, environment);
    EXPECT_EQ(result.status, 2) << testing::PrintToString(words);
    EXPECT_EQ(result.out, "");
    EXPECT_THAT(result.err, testing::HasSubstr(message));
  }

  // A copy of the ledger of obesity2014 with the first `from` replaced; returns its name.
  [[nodiscard]] std::string ledger_with(const std::string& from, const std::string& to) const {
    std::string text = read_file(REPROVE_SOURCE_DIR "/papers/obesity2014/claims.toml");
    write_file(here / "my ledger.toml", text.replace(text.find(from), from.size(), to));
    return "my ledger.toml";
  }

  void write_script(const std::filesystem::path& file, const std::string& body) const {
    write_file(here / file, "#!/bin/sh\n" + body + "\n");
    std::filesystem::permissions(here / file, std::filesystem::perms::owner_all);
  }

  static Results results_in(const std::string& json) { return read_report(json, "").results; }

  ScratchDirectory scratch;
  std::filesystem::path here = scratch.path() / "it's a \"folder\"";
  std::filesystem::path bin = REPROVE_BIN_DIR;
};

}  // namespace reprove
