// The main() of every reproduction.
#include "claims/session.hpp"
#include "cli/arguments.hpp"
#include "cli/catalogue.hpp"
#include "cli/output.hpp"
#include "reprove/check.hpp"

namespace reprove {

int run(int argc, const char* const* argv, const Program& program,
        const std::function<void(Check&)>& reproduce) {
  return reporting_errors(program.paper + "-" + program.example, [&] {
    std::optional<Options> options = parse_options(argc, argv, program);
    if (!options) {
      return status_passed;
    }
    // An explanation needs one figure at most, and leaves no files behind.
    if (!options->explain.empty() && options->out.empty()) {
      options->pictures = false;
    }
    const Job job{
        program.paper, program.example,
        ledger_of(program.paper, options->claims.empty() ? program.ledger : options->claims)};
    if (!options->only.empty()) {
      require_known_figure({job}, options->only);
    } else if (job.draws_figures()) {
      options->only = figure_of(options->explain);
    }
    Session session(*job.ledger, program.example, *options);
    Check check(session);
    try {
      reproduce(check);
    } catch (const Undefined& error) {
      if (!session.is_what_if()) {
        throw;
      }
      throw InputError(std::string("nothing can be computed at these inputs: ") + error.what());
    }
    return options->explain.empty()
               ? print_results(session.finish(), *options)
               : print_explanation(session.explain(options->explain), *options);
  });
}

}  // namespace reprove
