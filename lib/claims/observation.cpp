#include "reprove/observation.hpp"

#include "claims/session.hpp"
#include "reprove/numeric.hpp"

namespace reprove {

const Bindings& inputs_of(const Check& check) { return check.session().inputs(); }

void observe(Check& check, const std::string& id, bool holds, std::vector<Fact> facts,
             const std::string& cause) {
  check.session().record(ClaimResult{.id = id,
                                     .kind = Kind::figure,
                                     .holds = holds,
                                     .verdict = holds ? Verdict::agrees : Verdict::unexplained,
                                     .evidence = Evidence::numerical,
                                     .cause = holds ? "" : cause,
                                     .facts = std::move(facts)});
}

}  // namespace reprove
