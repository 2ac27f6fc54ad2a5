#include "report/html_parts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "report/digits.hpp"
#include "report/erratum_entry.hpp"
#include "report/formula.hpp"
#include "report/wording.hpp"
#include "support/characters.hpp"
#include "support/text.hpp"

namespace reprove::html {
namespace {

// The length of the "e-7" at the start of `text`, or 0.
std::size_t exponent_length(std::string_view text) {
  const std::size_t first = text.starts_with("e-") || text.starts_with("e+") ? 2 : 1;
  const std::size_t end = std::min(text.find_first_not_of("0123456789", first), text.size());
  const bool whole = end > first && (end == text.size() || !is_alphanumeric(text[end]));
  return text.starts_with('e') && whole ? end : 0;
}

std::string power_of_ten_markup(std::string_view exponent) {
  const bool negative = exponent[1] == '-';
  const std::size_t first = std::min(exponent.find_first_of("123456789"), exponent.size() - 1);
  return fmt::format("\u202F×\u202F10<sup>{}{}</sup>", negative ? "−" : "", exponent.substr(first));
}

std::string with_minus_sign(const std::string& text) {
  return text.starts_with('-') ? "−" + text.substr(1) : text;
}

std::string shown(const ClaimResult& claim, const std::string& text, const std::string& other) {
  if (text.empty()) {
    return "";
  }
  if (claim.kind != Kind::number && !as_number(text)) {
    return formula_html(text, other);
  }
  const bool differs = claim.verdict && claim.verdict != Verdict::agrees;
  const auto [same, differing, rest] = mark_digits(text, differs ? other : text);
  if (differing.empty()) {
    return element("span", "number", prose(text));
  }
  const bool is_exponent = !rest.empty() && exponent_length(rest) == rest.size();
  return element("span", "number",
                 escape_xml(with_minus_sign(same)) +
                     element("mark", "", escape_xml(with_minus_sign(differing))) +
                     (is_exponent ? power_of_ten_markup(rest) : escape_xml(rest)));
}

}  // namespace

std::string element(const std::string& name, const std::string& css_class,
                    const std::string& html) {
  const std::string attribute = css_class.empty() ? "" : " class=\"" + css_class + "\"";
  return html.empty() ? "" : fmt::format("<{0}{1}>{2}</{0}>", name, attribute, html);
}

std::string described(const std::string& term, const std::string& html) {
  return html.empty() ? "" : "<dt>" + prose(term) + "</dt><dd>" + html + "</dd>\n";
}

std::string description_list(const std::vector<Fact>& facts) {
  std::string html;
  for (const Fact& fact : facts) {
    html += described(fact.label, prose(fact.text));
  }
  return element("dl", "facts", html);
}

std::string prose(const std::string& text) {
  const std::string escaped = escape_xml(text);
  const auto at = [&](std::size_t i) { return i < escaped.size() ? escaped[i] : ' '; };
  std::string html;
  bool in_number = false;  // the present word holds only digits and points so far
  for (std::size_t i = 0; i < escaped.size(); ++i) {
    const char before = at(i - 1);
    const std::size_t exponent =
        in_number ? exponent_length(std::string_view(escaped).substr(i)) : 0;
    if (exponent > 0 && is_digit(before)) {
      html += power_of_ten_markup(escaped.substr(i, exponent));
      i += exponent - 1;
    } else if (at(i) == '_' && before != ' ' && is_alphanumeric(at(i + 1)) &&
               !is_alphanumeric(at(i + 2))) {
      html += element("sub", "", {at(++i)});
    } else if (at(i) == '-' && is_digit(at(i + 1)) &&
               (before == ' ' || before == '(' || before == '[')) {
      html += "−";
    } else {
      html += at(i);
    }
    in_number = (is_digit(at(i)) || at(i) == '.') && (in_number || !is_alphanumeric(before));
  }
  return html;
}

std::string link(const std::string& anchor, const std::string& html) {
  return "<a href=\"#" + anchor + "\">" + html + "</a>";
}

std::string anchor(const std::vector<std::string>& names) {
  return in_hex_but(".-", '_', join_present(names, "--"));
}

std::string anchor(const std::string& prefix, const ClaimResult& claim) {
  return anchor({prefix, claim.paper, claim.example, claim.id});
}

std::string badge(const ClaimResult& claim) {
  return element("span", "badge " + outcome(claim), outcome(claim));
}

std::string printed(const ClaimResult& claim) {
  return shown(claim, claim.printed, right_of(claim));
}

std::string right(const ClaimResult& claim) { return shown(claim, right_of(claim), claim.printed); }

}  // namespace reprove::html
