// The front command, `reprove`.
#include "cli/arguments.hpp"
#include "cli/output.hpp"

int main(int argc, char** argv) {
  using namespace reprove;
  return reporting_errors("reprove", [&] {
    const std::optional<Command> command = parse_command(argc, argv);
    return command ? command->execute(*command) : status_passed;
  });
}
