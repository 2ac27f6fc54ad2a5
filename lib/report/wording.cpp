#include "report/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/characters.hpp"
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

std::string in_hex_but(std::string_view plain, char mark, std::string_view text) {
  std::string coded;
  for (const char c : text) {
    const bool stays = is_alphanumeric(c) || plain.find(c) != std::string_view::npos;
    coded += stays ? std::string{c} : fmt::format("{}{:02X}", mark, static_cast<unsigned char>(c));
  }
  return coded;
}

std::string name_of(const PaperRecord& paper) {
  return paper.title.empty() ? paper.key : paper.title;
}

std::string full_name(const ClaimResult& claim) {
  return join_present({claim.paper, claim.example, claim.id}, " ");
}

int digits_to_show(const ClaimResult& claim, int least) {
  constexpr int beyond_the_printed = 3;  // enough to see how the last printed digit rounds
  const auto printed = as_number(claim.printed);
  return std::max(least, printed ? printed->significant_digits + beyond_the_printed : 0);
}

std::string short_value(const ClaimResult& claim) {
  const auto value = as_number(claim.value);
  if (!value) {
    return claim.value;
  }
  // A whole part that is not too long to read is shown in full.
  constexpr long longest_whole_part = 12;
  const long whole = decimal_exponent(value->value) + 1;
  const int digits = digits_to_show(
      claim, std::max(usual_digits, whole <= longest_whole_part ? static_cast<int>(whole) : 0));
  return to_decimal(value->value, std::clamp(value->significant_digits, 1, digits));
}

std::string recomputed(const ClaimResult& claim) {
  if (claim.counts.contains("paths") && claim.counts.contains("converged")) {
    return std::to_string(claim.counts.at("converged")) + " of " +
           std::to_string(claim.counts.at("paths")) + " converge";
  }
  std::string value = short_value(claim);
  if (claim.holds == true && claim.counts.contains("samples")) {
    return claim.evidence == Evidence::proved
               ? "holds everywhere"
               : "holds at " + counted(claim.counts.at("samples"), "point", "points");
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

std::vector<OutcomeCount> count_outcomes(const std::vector<ClaimResult>& claims) {
  std::vector<OutcomeCount> counts;
  for (const std::string name :
       {"agrees", "truncated", "rounding", "unexplained", "erratum", "unchecked"}) {
    if (const auto count = std::ranges::count(claims, name, outcome); count > 0) {
      counts.push_back({name, static_cast<std::size_t>(count)});
    }
  }
  return counts;
}

std::string in_words(const OutcomeCount& tally) {
  const std::string& one = tally.outcome;
  return counted(tally.count, one, one == "agrees" ? "agree" : one == "erratum" ? "errata" : one);
}

std::string claims_counted(std::size_t count) { return counted(count, "claim", "claims"); }

std::string tally(const std::vector<ClaimResult>& claims) {
  std::vector<std::string> parts;
  std::ranges::transform(count_outcomes(claims), std::back_inserter(parts), in_words);
  return join_present({claims_counted(claims.size()), join(parts, ", ")}, ": ");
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
