#include "cli/arguments.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>
#include <limits>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "report/provenance.hpp"
#include "support/errors.hpp"
#include "support/names.hpp"

namespace reprove {
namespace {

constexpr std::uint64_t most_threads = 1024;
// Leaves room to add a count of paths to the first one.
constexpr std::uint64_t largest_count = std::numeric_limits<std::int64_t>::max();

constexpr const char* statuses =
    "\nExit status: 0 if every verdict is as expected, 1 if one is not, 2 for a fault in the "
    "input.";

constexpr const char* front_examples = R"(Examples:
  reprove run                                  check all the papers and write the report
  reprove run obesity2014 example-3.2 --set sigma1=0.03
  reprove errata blowflies2023                 what is wrong, and why
  reprove explain obesity2014 example-3.2 p11  how one claim was judged
  reprove diff old/report.json new/report.json
  reprove new paper.toml && reprove check paper.toml --out report

`reprove COMMAND --help` lists a command's flags.)";

// Every value is taken as text, as CLI11 would read 010 as eight and -1 as a huge count.
CLI::Option* add_text(CLI::App& app, const std::string& name, const std::string& placeholder,
                      const std::string& help,
                      const std::function<void(const std::string&)>& take) {
  const auto take_all = [=](const CLI::results_t& values) {
    for (const std::string& value : values) {
      if (value.empty()) {
        throw InputError(name + " needs a value, got an empty one");
      }
      take(value);
    }
    return true;
  };
  return app.add_option(name, take_all, help)->type_name(placeholder)->take_last();
}

CLI::Option* add_string(CLI::App& app, const std::string& name, const std::string& placeholder,
                        const std::string& help, std::string& target) {
  return add_text(app, name, placeholder, help, [&](const std::string& text) { target = text; });
}

CLI::Option* add_operand(CLI::App& app, const std::string& name, const std::string& help,
                         std::string& target) {
  return add_string(app, name, "", help, target)
      ->multi_option_policy(CLI::MultiOptionPolicy::Throw);
}

void add_count(CLI::App& app, const std::string& name, const std::string& help, std::uint64_t least,
               std::uint64_t most, const std::function<void(std::uint64_t)>& take) {
  add_text(app, name, "N", help, [=](const std::string& text) {
    std::uint64_t count = 0;
    const char* const last = text.data() + text.size();
    const auto [end, error] = std::from_chars(text.data(), last, count);
    if (error != std::errc() || end != last || count < least || count > most) {
      const bool bounded = most < largest_count || error == std::errc::result_out_of_range;
      throw InputError(name + " must be a whole number from " + std::to_string(least) +
                       (bounded || count > most ? " to " + std::to_string(most) : " up") +
                       ", got '" + text + "'");
    }
    take(count);
  });
}

void add_input_flags(CLI::App& app, Options& options) {
  app.add_flag("--json", options.json, "Print only JSON");
  add_text(app, "--set", "NAME=VALUE",
           "Recompute with another value of a parameter, and give no verdicts; repeatable",
           [&](const std::string& text) {
             const std::size_t sign = text.find('=');
             if (sign == 0 || sign == std::string::npos) {
               throw InputError("--set needs NAME=VALUE, got '" + text + "'");
             }
             options.set.push_back(text);
           })
      ->take_all();
  add_count(app, "--digits", "Decimal digits to compute with (default: 50)", Options::least_digits,
            Options::most_digits, [&](std::uint64_t n) { options.digits = static_cast<int>(n); });
}

void add_ledger_flag(CLI::App& app, Options& options) {
  add_string(app, "--claims", "FILE",
             "Read the printed values from this file, not from the paper's claims.toml",
             options.claims);
}

void add_sample_flags(CLI::App& app, Options& options) {
  add_count(app, "--paths", "How many sample paths to simulate for each figure", 1, largest_count,
            [&](std::uint64_t n) { options.paths = n; });
  add_count(app, "--seed", "The seed of the random numbers (default: 1)", 0,
            std::numeric_limits<std::uint64_t>::max(), [&](std::uint64_t n) { options.seed = n; });
}

void add_run_flags(CLI::App& app, Options& options, const std::string& out_help) {
  add_input_flags(app, options);
  app.add_flag("--strict", options.strict, "Fail on an erratum even if it is expected");
  add_string(app, "--only", "figN", "Draw and check this figure alone", options.only);
  add_sample_flags(app, options);
  add_count(app, "--threads", "Threads to use (default: all cores); no result depends on it", 1,
            most_threads, [&](std::uint64_t n) { options.threads = static_cast<unsigned>(n); });
  add_string(app, "--out", "DIR", out_help, options.out);
}

CLI::Option* add_smtlib_flag(CLI::App& app, Options& options) {
  return add_string(app, "--smtlib", "FILE",
                    "Write the formula or theorem that is explained to this file, for a solver",
                    options.smtlib);
}

void add_single_program_flags(CLI::App& app, Options& options) {
  add_string(app, "--explain", "ID", "Show how one claim was computed and judged", options.explain);
  add_smtlib_flag(app, options)->needs("--explain");
  app.add_flag_callback(
      "--no-pictures", [&] { options.pictures = false; },
      "Judge the figures' claims without drawing them");
  add_count(app, "--first-path",
            "To split a simulation into jobs: the number of this job's first path", 0,
            largest_count, [&](std::uint64_t n) { options.first_path = n; });
  add_string(app, "--save-part", "FILE", "Save the statistics of this job's paths, for --merge",
             options.save_part);
  add_text(app, "--merge", "FILE", "Combine the files of --save-part, and simulate nothing",
           [&](const std::string& file) { options.merge.push_back(file); })
      ->take_all()
      ->allow_extra_args();
}

void refuse_extras(const CLI::App& app) {
  for (const std::string& extra : app.remaining()) {
    if (extra == "--") {
      continue;
    }
    std::vector<std::string> known;
    if (extra.starts_with('-')) {
      for (const CLI::Option* option : app.get_options()) {
        for (const std::string& name : option->get_lnames()) {
          known.push_back("--" + name);
        }
      }
      throw InputError(unknown_name("flag", extra.substr(0, extra.find('=')), known));
    }
    for (const CLI::App* command : app.get_subcommands({})) {
      known.push_back(command->get_name());
    }
    throw InputError(known.empty() ? "unexpected argument '" + extra + "'; see --help"
                                   : unknown_name("command", extra, known));
  }
}

// False if the command line only asked for help or the version.
bool parse(CLI::App& app, int argc, const char* const* argv) {
  const Provenance build = provenance_of({});
  app.set_version_flag("--version", "reprove " + build.version + " (commit " + build.commit + ")",
                       "Print the version and exit");
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    print(app.help());
    return false;
  } catch (const CLI::CallForVersion& version) {
    print(std::string(version.what()) + "\n");
    return false;
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + "; see --help");
  }
  refuse_extras(app);
  for (const CLI::App* command : app.get_subcommands()) {
    refuse_extras(*command);
  }
  return true;
}

void add_commands(CLI::App& app, Command& command) {
  Options& options = command.options;
  const auto add = [&](auto* execute, const char* word, const char* help) -> CLI::App& {
    return *app.add_subcommand(word, help)->callback([&command, execute] {
      command.execute = execute;
    });
  };
  const auto add_paper = [&](CLI::App& to) {
    return add_operand(to, "PAPER", "A paper, as `reprove list` names it", command.paper);
  };
  const auto add_example = [&](CLI::App& to) {
    return add_operand(to, "EXAMPLE", "One of its programs, such as example-3.2", command.example);
  };

  CLI::App& list =
      add(list_programs, "list", "List the built-in papers, or the claims of one example");
  add_paper(list);
  add_example(list);

  CLI::App& run = add(run_programs, "run", "Check the built-in papers, and write the report");
  add_paper(run);
  add_example(run);
  add_run_flags(run, options, "The folder of the report (default: reprove-report)");
  add_ledger_flag(run, options);

  CLI::App& errata = add(show_errata, "errata", "Recompute and show what is wrong, and why");
  add_paper(errata);
  errata.add_flag("--json", options.json, "Print only JSON");
  errata.add_flag("--markdown", command.markdown, "Print the text of ERRATA.md")
      ->excludes("--json");
  add_ledger_flag(errata, options);

  CLI::App& explain = add(explain_claim, "explain", "Show how one claim was computed and judged");
  add_paper(explain)->required();
  add_example(explain)->required();
  add_operand(explain, "ID", "The claim", options.explain)->required();
  add_input_flags(explain, options);
  add_ledger_flag(explain, options);
  add_sample_flags(explain, options);
  add_smtlib_flag(explain, options);

  CLI::App& diff =
      add(compare_reports, "diff", "Compare two reports; the status is 1 if they differ");
  add_operand(diff, "OLD.json", "A report.json, or a program's --json", command.file)->required();
  add_operand(diff, "NEW.json", "The one to compare with it", command.other_file)->required();
  add_string(diff, "--tolerance", "X", "Ignore changes up to this share of a value (default: 0)",
             command.tolerance);

  CLI::App& check = add(check_file, "check", "Check a paper of your own, described in one file");
  add_operand(check, "FILE", "The paper file", command.file)->required();
  add_run_flags(check, options, "Write the full report, with the figures, to this folder");
  add_single_program_flags(check, options);

  CLI::App& create = add(new_file, "new", "Write a commented paper file to start from");
  add_operand(create, "FILE", "Where to write it", command.file);
}

}  // namespace

std::optional<Options> parse_options(int argc, const char* const* argv, const Program& program) {
  const std::string name = program.paper + "-" + program.example;
  CLI::App app(
      "Recomputes and checks the claims of " + program.paper + ", " + program.example + ".", name);
  Options options;
  app.allow_extras()->footer("Examples:\n  " + name + " --digits 100 --json\n  " + name +
                             " --explain ID\n" + statuses);
  add_run_flags(app, options, "The folder that gets the figures");
  add_ledger_flag(app, options);
  add_single_program_flags(app, options);
  return parse(app, argc, argv) ? std::optional(options) : std::nullopt;
}

std::optional<Command> parse_command(int argc, const char* const* argv) {
  CLI::App app("Recomputes and checks the numbers, formulas and figures of stability papers.",
               "reprove");
  Command command;
  app.allow_extras()->require_subcommand(0, 1);
  add_commands(app, command);
  app.footer(std::string(front_examples) + statuses);
  if (!parse(app, argc, argv)) {
    return std::nullopt;
  }
  if (app.get_subcommands().empty()) {
    throw InputError("a command is needed\n\n" + app.help());
  }
  return command;
}

std::vector<std::string> to_arguments(const Options& options) {
  std::vector<std::string> arguments;
  const auto add = [&](const std::string& flag, const std::string& value) {
    if (!value.empty()) {
      arguments.push_back(flag + "=" + value);
    }
  };
  if (options.json) {
    arguments.emplace_back("--json");
  }
  if (options.strict) {
    arguments.emplace_back("--strict");
  }
  if (!options.pictures) {
    arguments.emplace_back("--no-pictures");
  }
  add("--digits", std::to_string(options.digits));
  for (const std::string& assignment : options.set) {
    add("--set", assignment);
  }
  add("--claims", options.claims);
  add("--explain", options.explain);
  add("--smtlib", options.smtlib);
  add("--only", options.only);
  add("--paths", options.paths ? std::to_string(*options.paths) : "");
  add("--seed", std::to_string(options.seed));
  add("--threads", options.threads ? std::to_string(*options.threads) : "");
  add("--out", options.out);
  add("--first-path", std::to_string(options.first_path));
  add("--save-part", options.save_part);
  for (const std::string& part : options.merge) {
    add("--merge", part);
  }
  return arguments;
}

}  // namespace reprove
