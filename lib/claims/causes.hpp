// Runs the explanations of a discrepancy: the example's witness, and the mistakes that were named.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "claims/context.hpp"
#include "claims/replay.hpp"

namespace reprove {

class Causes {
 public:
  // Validates the witness against the inputs and against all the example's numbers and statements.
  Causes(Context& context, const std::optional<Witness>& witness);

  [[nodiscard]] bool accepts_witness() const {
    return description_ && rejection_.empty() && overturned_.empty();
  }

  // Returns true if the witness yields what the paper prints. The verdict is then `rounding`, or
  // `unexplained` if the witness overturns a statement.
  bool explain_by_witness(const ListedClaim& entry, ClaimResult& result);
  // Names the mistake behind an erratum. Fails the claim if it should follow from one and does not.
  void explain_by_mistake(const ListedClaim& entry, ClaimResult& result);

 private:
  struct Outcome {
    bool is_as_printed = false;
    bool is_truncated = false;
    bool is_proved = false;
    std::string text;
  };

  Outcome run(const ListedClaim& entry, const Expr& subject);
  void add(const Witness::Step& step);
  void validate(const Witness::Step& step);
  void run_witness();
  void try_theorems(const Witness& witness);
  [[nodiscard]] std::vector<const ClaimSpec*> suspects_of(const ClaimSpec& spec) const;

  Context* context_;
  std::optional<std::string> description_;  // of the witness, if there is one
  Replay witness_;
  Replay unrounded_inputs_;  // that part of it
  std::string overturned_;   // the id of a statement that holds, but not with the witness
  std::string rejection_;    // why the witness is not one
  std::map<std::string, Outcome> witnessed_;  // by claim id
  // From the part that a mistake replaces, which is a node or a symbol, to the claim's position.
  std::multimap<std::pair<const Node*, std::string>, std::size_t> mistakes_;
};

}  // namespace reprove
