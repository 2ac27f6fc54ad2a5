#include "cli/output.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <sstream>

#include "report/json.hpp"
#include "report/terminal.hpp"
#include "report/wording.hpp"
#include "support/errors.hpp"
#include "support/interruption.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

int complain(std::string_view program, const std::string& message, int status) {
  // A closed pipe, or a subprocess that Ctrl-C has ended, is nothing to complain of.
  { const Uninterrupted unless_a_signal_has_come; }
  std::istringstream lines(std::string(program) + ": " + message);
  for (std::string line; std::getline(lines, line);) {
    std::fprintf(stderr, "%s\n", printable(line).c_str());
  }
  return status;
}

}  // namespace

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw InputError(std::string("cannot write to standard output: ") + std::strerror(errno));
  }
}

int exit_status(const Results& results) {
  return count_failed(results.claims) == 0 ? status_passed : status_failed;
}

int print_results(const Results& results, const Options& options) {
  if (options.json) {
    print(to_json(results, provenance_of(options)));
  } else {
    const Terminal terminal = Terminal::standard_output();
    print(claims_tables(results, terminal, options.digits != Options().digits) +
          note_lines(results, terminal) + closing_line(results, terminal));
  }
  return exit_status(results);
}

int print_explanation(const std::vector<Fact>& explanation, const Options& options) {
  print(options.json ? to_json(explanation)
                     : labelled_lines(explanation, Terminal::standard_output()));
  return status_passed;
}

int reporting_errors(std::string_view program, const std::function<int()>& command) {
  try {
    return command();
  } catch (const InputError& error) {
    return complain(program, error.what(), status_bad_input);
  } catch (const std::filesystem::filesystem_error& error) {
    return complain(program, error.path1().string() + ": " + error.code().message(),
                    status_bad_input);
  } catch (const NoValue& error) {
    return complain(program, error.what(), status_failed);
  } catch (const std::exception& error) {
    return complain(program, std::string("internal error: ") + error.what(), status_failed);
  } catch (...) {
    return complain(program, "internal error of an unknown kind", status_failed);
  }
}

}  // namespace reprove
