// Judges claims against a ledger that is written in the test.
#pragma once

#include <gmock/gmock.h>

#include "claims/session.hpp"
#include "support/files.hpp"
#include "syntax/ledger.hpp"

namespace reprove {

// The text of a [[claims]] table of the example "e".
inline std::string claim(const std::string& id, const std::string& printed = "",
                         const std::string& more = "") {
  return "[[claims]]\nexample = 'e'\nid = '" + id + "'\n" +
         (printed.empty() ? "" : "printed = '" + printed + "'\n") + more + "\n";
}

inline Ledger ledger_of(const std::string& parameters, const std::string& claims) {
  const ScratchDirectory scratch;
  const auto file = scratch.path() / "claims.toml";
  write_file(file, "format = 1\npaper = 'p'\n[parameters]\n" + parameters + "\n" + claims);
  return read_ledger(file);
}

inline std::vector<ClaimResult> judged(const std::string& parameters, const std::string& claims,
                                       const std::function<void(Check&)>& reproduce,
                                       const Options& options = {}) {
  Session session(ledger_of(parameters, claims), "e", options);
  Check check(session);
  reproduce(check);
  return session.finish().claims;
}

inline std::string fact(const std::vector<Fact>& facts, const std::string& label) {
  for (const Fact& candidate : facts) {
    if (candidate.label == label) {
      return candidate.text;
    }
  }
  return "";
}

inline auto fails_with(const std::string& words) {
  return testing::Field(&ClaimResult::failures, testing::Contains(testing::HasSubstr(words)));
}
inline auto passes() { return testing::Field(&ClaimResult::failures, testing::IsEmpty()); }

}  // namespace reprove
