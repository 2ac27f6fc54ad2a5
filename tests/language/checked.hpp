// Runs a paper file that is given as text.
#pragma once

#include <gmock/gmock.h>

#include <string>

#include "language/run.hpp"
#include "syntax/refusal.hpp"

namespace reprove::paper_file {

inline Results checked(const std::string& text, const Options& options = {}) {
  return run(parse_document(text, "f.toml"), options).results;
}

inline std::string refusal_of(const std::string& text, const Options& options = {}) {
  return refusal([&] { checked(text, options); });
}

// A claim with its formula as its id.
inline std::string number(const std::string& value, const std::string& printed) {
  return "\n[[claims]]\nid = \"" + value + "\"\nvalue = \"" + value + "\"\nprinted = " + printed;
}
inline std::string holds(const std::string& statement) {
  return "\n[[claims]]\nid = \"" + statement + "\"\nholds = \"" + statement + "\"";
}

// "agrees erratum …"
inline std::string verdicts(const Results& results) {
  std::string list;
  for (const ClaimResult& claim : results.claims) {
    list += (list.empty() ? "" : " ") + (claim.verdict ? to_string(*claim.verdict) : "none");
  }
  return list;
}

inline void expect_all_agree(const std::string& text) {
  for (const ClaimResult& claim : checked(text).claims) {
    EXPECT_EQ(claim.verdict, Verdict::agrees) << claim.id << ": " << claim.value << claim.undefined;
    EXPECT_THAT(claim.failures, testing::IsEmpty()) << claim.id;
  }
}

inline const std::string logistic = R"toml(format = 1
[parameters]
r = "0.15"
K = "1/2"
h = "8"
sigma = { value = "0.20", rounded = true }
[drift]
x = "r*x*(1 - x(t - h)/K)"
[noise]
x = "sigma*(x - E.x)"
[equilibria.E]
x = "0.4"
)toml";

}  // namespace reprove::paper_file
