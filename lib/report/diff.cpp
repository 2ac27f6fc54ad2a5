#include "report/diff.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "report/wording.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

using Key = std::tuple<std::string, std::string, std::string>;

Key key_of(const ClaimResult& claim) { return {claim.paper, claim.example, claim.id}; }

std::string change(const std::string& what, const std::string& from, const std::string& to) {
  const auto or_none = [](const std::string& text) { return text.empty() ? "none" : text; };
  return from == to ? "" : what + " " + or_none(from) + " → " + or_none(to);
}

std::string value_change(const std::string& from, const std::string& to,
                         const Rational& tolerance) {
  const auto older = as_number(from);
  const auto newer = as_number(to);
  if (!older || !newer) {
    return change("value", from, to);
  }
  const Rational size = std::max(abs(older->value), abs(newer->value));
  const Rational moved = abs(older->value - newer->value);
  if (moved <= tolerance * size) {
    return "";
  }
  // Enough digits to show the change.
  const int digits = std::max(usual_digits, static_cast<int>(decimal_exponent(size / moved)) + 4);
  return change("value", to_decimal(older->value, digits), to_decimal(newer->value, digits));
}

std::string truth(const ClaimResult& claim) {
  return claim.holds ? (*claim.holds ? "holds" : "false") : "";
}

std::string count(const ClaimResult& claim, const std::string& name) {
  return claim.counts.contains(name) ? std::to_string(claim.counts.at(name)) : "";
}

std::string changes(const ClaimResult& older, const ClaimResult& newer, const Rational& tolerance) {
  std::vector<std::string> parts{change("verdict", outcome(older), outcome(newer)),
                                 value_change(older.value, newer.value, tolerance),
                                 change("statement", truth(older), truth(newer)),
                                 change("printed", older.printed, newer.printed)};
  for (const std::string name : {"paths", "converged", "diverged"}) {
    if (!value_change(count(older, name), count(newer, name), tolerance).empty()) {
      parts.push_back(change(name, count(older, name), count(newer, name)));
    }
  }
  return join_present(parts, "; ");
}

}  // namespace

std::vector<Fact> differences(const StoredReport& older, const StoredReport& newer,
                              const Rational& tolerance) {
  Rational allowed = tolerance;
  if (older.digits && newer.digits && older.digits != newer.digits) {
    allowed = std::max(allowed, power_of_ten(1 - std::min(*older.digits, *newer.digits)));
  }
  std::multimap<Key, const ClaimResult*> unmatched;
  for (const ClaimResult& claim : older.results.claims) {
    unmatched.emplace(key_of(claim), &claim);
  }
  std::vector<Fact> lines;
  for (const ClaimResult& claim : newer.results.claims) {
    const auto [match, end] = unmatched.equal_range(key_of(claim));
    if (match == end) {
      lines.push_back({full_name(claim), "added"});
      continue;
    }
    if (const std::string text = changes(*match->second, claim, allowed); !text.empty()) {
      lines.push_back({full_name(claim), text});
    }
    unmatched.erase(match);
  }
  for (const auto& [key, claim] : unmatched) {
    lines.push_back({full_name(*claim), "removed"});
  }
  return lines;
}

}  // namespace reprove
