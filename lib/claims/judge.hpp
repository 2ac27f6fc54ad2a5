// From a stated claim to its verdict.
#pragma once

#include "claims/causes.hpp"
#include "claims/context.hpp"
#include "claims/gate.hpp"
#include "claims/recompute.hpp"
#include "claims/slips.hpp"

namespace reprove {

class Judge {
 public:
  explicit Judge(Context& context)
      : context_(&context),
        recompute_(context),
        causes_(context, context.witness),
        slips_(context) {}

  // Fills in all that is computed; what the ledger says of the claim is the caller's to add.
  ClaimResult operator()(const ListedClaim& entry);

 private:
  void number(const ListedClaim& entry, ClaimResult& result);
  void statement(const ListedClaim& entry, ClaimResult& result);
  void discrepancy(const ListedClaim& entry, const Charge& charge, ClaimResult& result);
  void consequences(const ClaimSpec& spec, ClaimResult& result);

  Context* context_;
  Recomputation recompute_;
  Causes causes_;
  SlipFinder slips_;
};

}  // namespace reprove
