// The command lines of a reproduction and of the front command. Bad usage is an InputError.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "claims/options.hpp"
#include "reprove/check.hpp"

namespace reprove {

struct Command {
  int (*execute)(const Command&) = nullptr;  // returns the exit status
  std::string paper;
  std::string example;
  std::string file;        // the paper file, or the older report of `diff`
  std::string other_file;  // the newer report
  std::string tolerance;   // of `diff`, as typed
  bool markdown = false;   // of `errata`
  Options options;
};

// These give nothing if they have answered --help or --version.
std::optional<Options> parse_options(int argc, const char* const* argv, const Program& program);
std::optional<Command> parse_command(int argc, const char* const* argv);

// The flags that parse_options() reads as `options`.
std::vector<std::string> to_arguments(const Options& options);

}  // namespace reprove
