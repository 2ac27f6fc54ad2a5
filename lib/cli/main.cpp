// The front command, `reprove`.
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/paper_file_commands.hpp"

namespace reprove {
namespace {

int execute(const Command& command) {
  switch (command.name) {
    case Command::Name::list:
      return list_programs(command);
    case Command::Name::run:
      return run_programs(command);
    case Command::Name::errata:
      return show_errata(command);
    case Command::Name::explain:
      return explain_claim(command);
    case Command::Name::diff:
      return compare_reports(command);
    case Command::Name::check:
      return check_file(command.file, command.options);
    case Command::Name::create:
      break;
  }
  return new_file(command.file.empty() ? std::nullopt
                                       : std::optional<std::filesystem::path>(command.file));
}

}  // namespace
}  // namespace reprove

int main(int argc, char** argv) {
  using namespace reprove;
  return reporting_errors("reprove", [&] {
    const std::optional<Command> command = parse_command(argc, argv);
    return command ? execute(*command) : status_passed;
  });
}
