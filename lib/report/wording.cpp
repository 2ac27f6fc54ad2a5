#include "report/wording.hpp"

#include <algorithm>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace reprove {

std::optional<PrintedNumber> as_number(std::string_view text) {
  if (text.empty()) {
    return std::nullopt;
  }
  try {
    return parse_number(text);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string full_name(const ClaimResult& claim) {
  return join_present({claim.paper, claim.example, claim.id}, " ");
}

std::string short_value(const ClaimResult& claim) {
  const auto value = as_number(claim.value);
  if (!value) {
    return claim.value;
  }
  const auto printed = as_number(claim.printed);
  const int digits = std::max(6, printed ? printed->significant_digits + 3 : 0);
  return to_decimal(value->value, digits);
}

std::string recomputed(const ClaimResult& claim) {
  if (claim.counts.contains("paths") && claim.counts.contains("converged")) {
    return std::to_string(claim.counts.at("converged")) + " of " +
           std::to_string(claim.counts.at("paths")) + " converge";
  }
  std::string value = short_value(claim);
  if (claim.holds == true && claim.counts.contains("samples")) {
    return "holds at " + counted(claim.counts.at("samples"), "point", "points");
  }
  if (claim.holds) {
    return (*claim.holds ? "holds" : "false") + (value.empty() ? "" : " (" + value + ")");
  }
  return value.empty() && !claim.undefined.empty() ? "undefined" : value;
}

std::string outcome(const ClaimResult& claim) {
  if (claim.verdict) {
    return to_string(*claim.verdict);
  }
  return claim.failures.empty() ? "" : "unchecked";
}

std::string remark(const ClaimResult& claim) {
  const auto unless_said = [&](const std::string& key, const std::string& text) {
    return claim.cause.find(key) == std::string::npos ? text : "";
  };
  const bool inherited = !claim.inherits.empty();
  return join_present({inherited ? unless_said("inherit", "inherited from " + claim.inherits) : "",
                       claim.cause, unless_said(claim.undefined, claim.undefined)},
                      ": ");
}

std::string tally(const std::vector<ClaimResult>& claims) {
  std::vector<std::string> parts;
  const auto add = [&](std::string_view one, std::string_view many) {
    const auto count = std::count_if(claims.begin(), claims.end(),
                                     [&](const ClaimResult& c) { return outcome(c) == one; });
    if (count > 0) {
      parts.push_back(counted(static_cast<std::size_t>(count), one, many));
    }
  };
  add("agrees", "agree");
  add("truncated", "truncated");
  add("rounding", "rounding");
  add("unexplained", "unexplained");
  add("erratum", "errata");
  add("unchecked", "unchecked");
  return join_present({counted(claims.size(), "claim", "claims"), join(parts, ", ")}, ": ");
}

std::size_t count_failed(const std::vector<ClaimResult>& claims) {
  return static_cast<std::size_t>(std::count_if(
      claims.begin(), claims.end(), [](const ClaimResult& c) { return !c.failures.empty(); }));
}

bool has_verdicts(const std::vector<ClaimResult>& claims) {
  return std::any_of(claims.begin(), claims.end(),
                     [](const ClaimResult& claim) { return claim.verdict.has_value(); });
}

std::vector<std::span<const ClaimResult>> by_program(const std::vector<ClaimResult>& claims) {
  std::vector<std::span<const ClaimResult>> programs;
  for (auto first = claims.begin(); first != claims.end();) {
    const auto last = std::find_if(first, claims.end(), [&](const ClaimResult& claim) {
      return claim.paper != first->paper || claim.example != first->example;
    });
    programs.emplace_back(first, last);
    first = last;
  }
  return programs;
}

}  // namespace reprove
