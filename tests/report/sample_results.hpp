// Small results with one of everything that a report has to show.
#pragma once

#include <string>

#include "claims/results.hpp"

namespace reprove {

inline ClaimResult number_claim(const std::string& id, const std::string& printed,
                                const std::string& value, Verdict verdict) {
  return {.paper = "toy",
          .example = "example-1",
          .id = id,
          .where = "Example 1",
          .printed = printed,
          .value = value,
          .verdict = verdict,
          .expected = verdict,
          .evidence = Evidence::proved};
}

// `slip` is harmless, and `sum` inherits it. `rate` overturns the conclusion.
inline Results sample_results() {
  ClaimResult slip = number_claim("slip", "18161", "12288.25", Verdict::erratum);
  slip.corrected = "12288";
  slip.cause = "a term was added, not subtracted";
  slip.survives = true;
  slip.enclosure = {"12288.24999999999", "12288.25000000001"};
  ClaimResult sum = number_claim("sum", "18162", "12289.25", Verdict::erratum);
  sum.inherits = "slip";
  ClaimResult rate = number_claim("rate", "0.43", "0.843799", Verdict::erratum);
  rate.conclusion = "theorems/stability";
  const ClaimResult stability{.paper = "toy",
                              .example = "theorems",
                              .id = "stability",
                              .kind = Kind::conclusion,
                              .statement = "E is unstable",
                              .holds = false,
                              .verdict = Verdict::erratum,
                              .inherits = "example-1/rate"};
  return {
      .papers = {{"toy", "A toy model", "", "2020", ""}},
      .claims = {number_claim("x", "0.50", "0.5", Verdict::agrees), slip, sum, rate, stability}};
}

}  // namespace reprove
