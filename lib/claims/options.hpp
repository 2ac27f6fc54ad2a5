// The flags that every program takes.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace reprove {

struct Options {
  static constexpr int least_digits = 10;
  static constexpr int most_digits = 10'000;

  bool json = false;
  bool strict = false;
  int digits = 50;
  std::vector<std::string> set;  // NAME=VALUE, as typed
  std::string claims;            // a ledger in place of the paper's own
  std::string explain;           // the id of the one claim to explain
  std::string smtlib;            // the file that gets that claim in SMT-LIB

  // For figures.
  std::string only;  // "fig1"; that figure's claims are those whose ids start with "fig1."
  std::optional<std::uint64_t> paths;
  std::uint64_t seed = 1;
  std::optional<unsigned> threads;
  std::string out;       // the folder that gets <paper>-<id>.svg and .png
  bool pictures = true;  // false to judge the figures' claims without drawing

  // For one run spread over a job array.
  std::uint64_t first_path = 0;
  std::string save_part;           // the file that gets this range's statistics
  std::vector<std::string> merge;  // such files, to be combined in place of simulating
};

}  // namespace reprove
