// One run of one program: its inputs, the claims that it states, and their verdicts.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "claims/ledger.hpp"
#include "claims/options.hpp"
#include "claims/results.hpp"
#include "expression/evaluator.hpp"
#include "reprove/check.hpp"

namespace reprove {

struct Context;

// Make a Check on it, state the claims through that, then call finish(). It holds the working
// precision at --digits, plus guard digits, for as long as it lives.
class Session {
 public:
  // Applies --set and checks each input's range; throws InputError.
  Session(Ledger ledger, std::string example, Options options);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  [[nodiscard]] const Options& options() const;
  [[nodiscard]] const Ledger& ledger() const;
  [[nodiscard]] const std::vector<Parameter>& parameters() const;  // this example's, after --set
  [[nodiscard]] const Bindings& inputs() const;
  [[nodiscard]] bool is_what_if() const;
  // Computed in high precision at the inputs; throws Undefined.
  [[nodiscard]] double value(const Expr& formula) const;
  [[nodiscard]] Context& context();

  Claim state(ClaimSpec spec);
  void set_witness(Witness witness);

  // A claim that the caller judged itself, as for a figure. The session adds what the ledger says
  // of it and, if `asserted`, fails the run unless the verdict is the expected one.
  void record(ClaimResult result, bool asserted = true);
  void record(FigureRecord figure);
  void note(std::string text);

  // Judges the claims and returns them in ledger order. Throws InputError if the ledger holds a
  // claim of this example that was not stated, or the reverse; --only narrows both sides.
  Results finish();
  // The full account of one claim, as labelled lines; in place of finish().
  std::vector<Fact> explain(std::string_view id);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace reprove
