#include "report/terminal.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <span>

#include "report/formula.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

constexpr std::size_t gap = 2;
constexpr std::size_t widest_cell = 26;
constexpr std::size_t narrowest_text = 30;
constexpr std::size_t detail_indent = 4;

using Row = std::vector<std::string>;

bool has_formula(const ClaimResult& claim) {
  return claim.kind != Kind::number && !claim.printed.empty() && !as_number(claim.printed);
}

Row cells_of(const ClaimResult& claim, bool judged) {
  Row row{claim.id, claim.where, has_formula(claim) ? "see below" : claim.printed,
          recomputed(claim)};
  if (judged) {
    row.push_back(outcome(claim));
  }
  return row;
}

// The lines of one table. The cause is its last column where there is room, else a line below.
class Table {
 public:
  Table(const std::vector<Row>& rows, const Terminal& terminal)
      : terminal_(terminal), widths_(rows.front().size()) {
    for (const Row& row : rows) {
      for (std::size_t i = 0; i < row.size(); ++i) {
        // Only the place is prose. An id or a number is never broken.
        const std::size_t width = display_width(printable(row[i]));
        widths_[i] = std::max(widths_[i], i == 1 ? std::min(width, widest_cell) : width);
      }
    }
    for (const std::size_t width : widths_) {
      used_ += width + gap;
    }
  }

  [[nodiscard]] bool has_cause_column() const { return used_ + narrowest_text <= terminal_.width; }

  [[nodiscard]] std::string row(const Row& cells, const std::string& cause,
                                const std::vector<Ink>& inks) const {
    std::vector<std::vector<std::string>> columns;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      columns.push_back(wrap(cells[i], widths_[i]));
    }
    if (has_cause_column()) {
      columns.push_back(wrap(cause, terminal_.width - used_));
    }
    std::string text;
    for (std::size_t n = 0;; ++n) {
      const std::string next = line(columns, n, inks);
      if (next.empty()) {
        return has_cause_column() ? text : text + terminal_.paragraph("", detail_indent, cause);
      }
      text += next + "\n";
    }
  }

 private:
  [[nodiscard]] std::string line(const std::vector<std::vector<std::string>>& columns,
                                 std::size_t n, const std::vector<Ink>& inks) const {
    std::string text;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      text += terminal_.paint(n < columns[i].size() ? columns[i][n] : "", inks[i],
                              i < widths_.size() ? widths_[i] + gap : 0);
    }
    return text.erase(text.find_last_not_of(' ') + 1);
  }

  const Terminal& terminal_;
  std::vector<std::size_t> widths_;
  std::size_t used_ = 0;
};

std::string details(const ClaimResult& claim, const Terminal& terminal, bool all_digits) {
  std::vector<Fact> facts;
  if (has_formula(claim)) {
    facts.push_back({"printed", formula_text(claim.printed)});
  }
  if (claim.kind != Kind::number && !claim.corrected.empty()) {
    facts.push_back({"right", formula_text(claim.corrected)});
  }
  if (all_digits && !claim.value.empty()) {
    facts.push_back({"value", claim.value});
  }
  std::string text = labelled_lines(facts, terminal, detail_indent);
  for (const std::string& failure : claim.failures) {
    text += terminal.paragraph("", detail_indent, "FAILED: " + failure, Ink::red);
  }
  return text;
}

std::string claims_table(std::span<const ClaimResult> claims, const Terminal& terminal,
                         bool all_digits) {
  const bool judged = std::any_of(claims.begin(), claims.end(),
                                  [](const ClaimResult& c) { return !outcome(c).empty(); });
  std::vector<Row> rows{{"claim", "where", "printed", "recomputed"}};
  if (judged) {
    rows.front().emplace_back("verdict");
  }
  for (const ClaimResult& claim : claims) {
    rows.push_back(cells_of(claim, judged));
  }
  const Table table(rows, terminal);
  std::string text = table.row(rows.front(), judged && table.has_cause_column() ? "cause" : "",
                               std::vector(6, Ink::dim));
  for (std::size_t i = 0; i < claims.size(); ++i) {
    std::string cause = remark(claims[i]);
    if (i > 0 && cause.size() > narrowest_text && cause == remark(claims[i - 1])) {
      cause = "as above";
    }
    // A statement may itself be a denial, so "false" alone could mislead.
    if (cause.empty() && claims[i].holds == false) {
      cause = claims[i].statement.empty() ? "" : "false: " + claims[i].statement;
    }
    std::vector inks(6, Ink::plain);
    inks[4] = ink_of(claims[i]);
    text += table.row(rows[i + 1], cause, inks) + details(claims[i], terminal, all_digits);
  }
  return text;
}

std::string heading(const Results& results, const ClaimResult& first) {
  if (first.example.empty() && results.papers.size() == 1 && !results.papers[0].title.empty()) {
    return results.papers[0].title;
  }
  return first.example.empty() ? first.paper : first.paper + " " + first.example;
}

}  // namespace

Ink ink_of(const ClaimResult& claim) {
  constexpr std::array inks{Ink::green, Ink::cyan, Ink::cyan, Ink::yellow, Ink::red};
  if (!claim.verdict) {
    return claim.failures.empty() ? Ink::plain : Ink::red;
  }
  return inks.at(static_cast<std::size_t>(*claim.verdict));
}

Terminal Terminal::standard_output() {
  Terminal terminal;
  if (isatty(STDOUT_FILENO) == 0) {
    return terminal;
  }
  const auto variable = [](const char* name) {
    const char* value = std::getenv(name);
    return std::string_view(value == nullptr ? "" : value);
  };
  terminal.colour = variable("NO_COLOR").empty() && variable("TERM") != "dumb";
  winsize size{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0) {
    terminal.width = size.ws_col;
  }
  return terminal;
}

std::string Terminal::paint(std::string_view text, Ink ink, std::size_t columns) const {
  constexpr std::array codes{"", "1", "2", "32", "36", "33", "1;31"};
  const std::string clean = printable(text);
  const std::string padding(columns - std::min(columns, display_width(clean)), ' ');
  if (!colour || ink == Ink::plain || clean.empty()) {
    return clean + padding;
  }
  return std::string("\x1b[") + codes.at(static_cast<std::size_t>(ink)) + "m" + clean + "\x1b[0m" +
         padding;
}

std::string Terminal::paragraph(const std::string& lead, std::size_t indent, std::string_view text,
                                Ink ink) const {
  std::string lines;
  for (const std::string& line : wrap(text, std::max(width, indent + narrowest_text) - indent)) {
    lines += lines.empty() && !lead.empty() ? lead : std::string(indent, ' ');
    lines += paint(line, ink) + "\n";
  }
  return lines;
}

std::string claims_tables(const Results& results, const Terminal& terminal, bool all_digits) {
  std::string text;
  for (const auto claims : by_program(results.claims)) {
    text += terminal.paragraph("", 0, heading(results, claims.front()), Ink::bold);
    text += claims_table(claims, terminal, all_digits) + "\n";
  }
  return text;
}

std::string note_lines(const Results& results, const Terminal& terminal) {
  std::string text;
  for (const std::string& note : results.notes) {
    text += terminal.paragraph("note: ", 6, note);
  }
  return text.empty() ? "" : text + "\n";
}

std::string closing_line(const Results& results, const Terminal& terminal) {
  const auto& claims = results.claims;
  if (const std::size_t failed = count_failed(claims); failed > 0) {
    return tally(claims) + ". " + terminal.paint(claims_counted(failed) + " FAILED.", Ink::red) +
           "\n";
  }
  if (claims.empty()) {
    return "There is no claim to judge.\n";
  }
  if (!has_verdicts(claims)) {
    return tally(claims) + " recomputed, and no verdict given.\n";
  }
  return tally(claims) + ". " + terminal.paint("All as expected.", Ink::green) + "\n";
}

std::string labelled_lines(const std::vector<Fact>& facts, const Terminal& terminal,
                           std::size_t indent) {
  std::size_t labels = 0;
  for (const Fact& fact : facts) {
    const std::size_t width = display_width(printable(fact.label));
    labels = width > widest_cell ? labels : std::max(labels, width);
  }
  const std::string margin(indent, ' ');
  std::string text;
  for (const Fact& fact : facts) {
    const bool alone = fact.text.empty() || display_width(printable(fact.label)) > labels;
    if (alone) {
      text += terminal.paragraph("", indent, fact.label, Ink::bold);
    }
    text += terminal.paragraph(
        alone ? "" : margin + terminal.paint(fact.label, Ink::bold, labels + gap),
        indent + labels + gap, fact.text);
  }
  return text;
}

}  // namespace reprove
