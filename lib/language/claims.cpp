#include "language/claims.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "claims/estimates.hpp"
#include "expression/transform.hpp"
#include "language/builtins.hpp"
#include "language/compiler.hpp"
#include "language/inputs.hpp"
#include "support/names.hpp"

namespace reprove::paper_file {
namespace {

constexpr long most_points = 100'000;

// The quantity or parameter that a mistake or a witness replaces.
Expr replaced_part(Paper& paper, const std::string& name, const Place& place) {
  const Syntax syntax = parse_expression(name, place);
  if (syntax.kind != Syntax::Kind::name) {
    throw InputError(place, "expected the name of a quantity here; define one for this formula");
  }
  return Compiler(paper).number(syntax);
}

// The left side of a plain comparison is what a reader wants to see beside the verdict.
std::optional<Expr> compared_quantity(const Condition& statement, const Field& subject) {
  const Node& node = statement.indicator().node();
  if ((node.op != Op::less && node.op != Op::less_equal && node.op != Op::equal) ||
      read_formula(subject).kind != Syntax::Kind::comparison) {
    return std::nullopt;
  }
  const std::size_t left = node.index == written_mirrored ? 1 : 0;
  return node.arguments[node.arguments[left].node().op == Op::constant ? 1 - left : left];
}

Claim state_number(Paper& paper, const Field& entry, const Field& subject, Kind /*kind*/) {
  const std::string& id = entry.at("id").text();
  const Expr value = fixed_number(paper, subject);
  const Field* second = entry.find("from_model");
  return second != nullptr ? paper.check.number(id, value, fixed_number(paper, *second))
                           : paper.check.number(id, value);
}

Claim state_relation(Paper& paper, const Field& entry, const Field& subject, Kind kind) {
  const std::string& id = entry.at("id").text();
  const Condition statement = fixed_statement(paper, subject);
  const Field* second = entry.find("from_model");
  Claim claim = kind == Kind::conclusion ? paper.check.conclusion(id, statement)
                : second != nullptr
                    ? paper.check.relation(id, statement, fixed_statement(paper, *second))
                    : paper.check.relation(id, statement);
  if (const Field* value = entry.find("value")) {
    claim.value(fixed_number(paper, *value));
  } else if (const std::optional<Expr> quantity = compared_quantity(statement, subject)) {
    claim.value(*quantity);
  }
  return claim;
}

// 1 for "inf", −1 for "-inf" and otherwise 0. A name that the file defines keeps its meaning.
int sign_of_infinity(const Paper& paper, const Field& end) {
  std::string text = end.type == Field::Type::text ? end.text() : "";
  std::erase(text, ' ');
  for (const auto& [prefix, sign] : {std::pair("", 1), {"+", 1}, {"-", -1}, {"−", -1}}) {
    for (const char* word : {"inf", "∞"}) {
      if (text == std::string(prefix).append(word) && paper.values.find(word) == nullptr) {
        return sign;
      }
    }
  }
  return 0;
}

Domain::Range read_range(Compiler& compiler, const Expr& variable, const Field& entry) {
  using enum Domain::Range::End;
  Domain::Range range{.variable = variable, .lower = infinite, .upper = infinite};
  if (entry.type == Field::Type::text) {
    const std::map<std::string, Domain::Range::End> lower_ends{
        {"positive", excluded}, {"non-negative", included}, {"any", infinite}};
    if (!lower_ends.contains(entry.text())) {
      throw InputError(entry.place, fmt::format("write a range as {} = [from, to], or as "
                                                "\"positive\", \"non-negative\" or \"any\"",
                                                entry.key));
    }
    range.lower = lower_ends.at(entry.text());
    return range;
  }
  const Paper& paper = compiler.paper();
  const auto [from, to] = ends_of(entry);
  const int first = sign_of_infinity(paper, from);
  const int last = sign_of_infinity(paper, to);
  if (first == 0) {
    range.lo = compiler.number(read_formula(from));
    range.lower = excluded;
  }
  if (last == 0) {
    range.hi = compiler.number(read_formula(to));
    range.upper = excluded;
  }
  const bool is_fixed = first == 0 && last == 0 && symbols_of({range.lo, range.hi}).empty();
  if (first > 0 || last < 0 || (is_fixed && paper.value_of(range.hi - range.lo).value_or(0) < 0)) {
    throw InputError(entry.place, fmt::format("the range of '{}' runs backwards", entry.key));
  }
  return range;
}

// Adds each name that it varies to `varied`.
Domain read_domain(Compiler& compiler, const Field& claim, std::set<std::string>& varied) {
  Paper& paper = compiler.paper();
  Domain domain;
  for (const Field& range : claim.at("over").table()) {
    const Definition& variable = *paper.values.find(range.key);
    const Expr* symbol = std::get_if<Expr>(&variable.value);
    if (symbol == nullptr || symbol->node().op != Op::symbol) {
      throw InputError(range.key_place,
                       fmt::format("'{}' is computed from other names; vary those", range.key));
    }
    domain = domain.with(read_range(compiler, *symbol, range));
    compiler.allow_only(varied, "a range");
    varied.insert(variable.name);
  }
  const Field* given = claim.find("given");
  return given != nullptr ? domain.where(compiler.statement(read_formula(*given))) : domain;
}

// A misspelt name would otherwise become a new variable, and leave the intended one fixed.
void require_used(const Paper& paper, const Field& over, const Domain& domain,
                  const Condition& statement) {
  std::vector<Expr> formulas{statement.indicator(), domain.hypotheses().indicator()};
  for (const Domain::Range& range : domain.ranges()) {
    formulas.insert(formulas.end(), {range.lo, range.hi});
  }
  const std::set<std::string> used = symbols_of(formulas);
  for (const Field& range : over.table()) {
    const Definition& variable = *paper.values.find(range.key);
    if (variable.role == Definition::Role::variable && !used.contains(variable.name)) {
      throw InputError(range.key_place,
                       "the claim does not use this: " +
                           unknown_name("name", range.key, {used.begin(), used.end()}));
    }
  }
}

bool is_from_the_model(const Paper& paper, const Syntax& side) {
  const Builtin* builtin = side.kind == Syntax::Kind::call ? builtin_for(paper, side) : nullptr;
  return builtin != nullptr
             ? builtin->subject != Builtin::Subject::transparent
             : side.kind == Syntax::Kind::name && side.text.find('.') != std::string::npos;
}

// A report takes the left side of an equation for the paper's, which in E.x = … it is not.
Syntax with_printed_side_first(const Paper& paper, Syntax statement) {
  std::vector<Syntax>& sides = statement.children;
  if (statement.kind == Syntax::Kind::conjunction) {
    for (Syntax& part : sides) {
      part = with_printed_side_first(paper, std::move(part));
    }
  } else if (statement.kind == Syntax::Kind::comparison && sides.size() == 2 &&
             sides[1].join == "==" && is_from_the_model(paper, sides[0]) &&
             !is_from_the_model(paper, sides[1])) {
    std::swap(sides[0], sides[1]);
    std::swap(sides[0].join, sides[1].join);
  }
  return statement;
}

Claim state_formula(Paper& paper, const Field& entry, const Field& subject, Kind kind) {
  Compiler compiler(paper);
  std::set<std::string> varied;
  const Domain domain = read_domain(compiler, entry, varied);
  const auto compile = [&](const Field& field) {
    return compiler.statement(with_printed_side_first(paper, read_formula(field)));
  };
  const Condition statement = compile(subject);
  const Field* corrected = entry.find("corrected");
  const Condition right = corrected != nullptr ? compile(*corrected) : always();
  for (const auto& [name, place] : compiler.free()) {
    if (!varied.contains(name) && name != a_delay) {
      throw InputError(place,
                       fmt::format("'{0}' needs a range, as in over = {{ {0} = [0, 1] }}", name));
    }
  }
  compiler.allow_only(varied, "a claim");
  require_used(paper, entry.at("over"), domain, statement);

  const std::string& id = entry.at("id").text();
  Claim claim = kind == Kind::formula ? paper.check.formula(id, domain, statement)
                                      : paper.check.theorem(id, domain, statement);
  if (expense_of((statement && right).indicator()) == Expense::dear) {
    claim.in_double();
  }
  if (corrected != nullptr) {
    claim.corrected("it should read " + corrected->text(), right);
  }
  if (const Field* points = entry.find("points")) {
    claim.points(static_cast<std::size_t>(points->integer(1, most_points)));
  }
  return claim;
}

void add_explanation(Paper& paper, const Field& entry, Claim& claim,
                     const std::set<std::string>& ids) {
  if (const Field* mistake = entry.find("mistake")) {
    mistake->allow_only({"cause", "in", "used"});
    const Field& part = mistake->at("in");
    claim.mistake(mistake->at("cause").text(), replaced_part(paper, part.text(), part.place),
                  fixed_number(paper, mistake->at("used")));
  }
  for (const char* key : {"inherits", "conclusion"}) {
    const Field* other = entry.find(key);
    if (other != nullptr && !ids.contains(other->text())) {
      throw InputError(other->place,
                       unknown_name("claim", other->text(), {ids.begin(), ids.end()}));
    }
  }
  if (const Field* source = entry.find("inherits")) {
    if (source->text() == entry.at("id").text()) {
      throw InputError(source->place, "a claim cannot inherit from itself");
    }
    claim.inherits(source->text());
  }
  if (const Field* survives = entry.find("survives")) {
    claim.survives(fixed_statement(paper, *survives));
  }
}

// A kind of claim: the key that holds its subject, and which of the optional keys it takes.
struct Form {
  const char* key;
  Kind kind;
  Keys takes;
  Claim (&state)(Paper&, const Field& entry, const Field& subject, Kind);
};

// A number comes last, since `value` may also stand beside a statement.
const std::vector<Form>& forms() {
  static const Keys of_a_domain{"over", "given", "points", "corrected"};
  static const std::vector<Form> table{
      {"holds", Kind::relation, {"value", "from_model"}, state_relation},
      {"concludes", Kind::conclusion, {"value"}, state_relation},
      {"formula", Kind::formula, of_a_domain, state_formula},
      {"theorem", Kind::theorem, of_a_domain, state_formula},
      {"value", Kind::number, {"printed", "from_model"}, state_number}};
  return table;
}

const Form& form_of(const Field& claim) {
  const auto form = std::ranges::find_if(
      forms(), [&](const Form& candidate) { return claim.find(candidate.key) != nullptr; });
  if (form == forms().end()) {
    throw InputError(claim.at("id").place,
                     "this claim needs 'value' (with 'printed'), 'holds', 'concludes', 'formula' "
                     "or 'theorem'");
  }
  for (const Form& other : forms()) {
    const Field* rival = &other != &*form ? claim.find(other.key) : nullptr;
    if (rival != nullptr && other.kind != Kind::number) {
      throw InputError(rival->key_place,
                       fmt::format("a claim cannot have both '{}' and '{}'", form->key, other.key));
    }
    for (const std::string& key : other.takes) {
      const Field* entry = claim.find(key);
      if (entry != nullptr && key != form->key && std::ranges::count(form->takes, key) == 0) {
        throw InputError(entry->key_place,
                         fmt::format("'{}' has no meaning beside '{}'", key, form->key));
      }
    }
  }
  return *form;
}

}  // namespace

Keys claim_keys() {
  return {"value", "holds",  "concludes", "formula", "theorem",  "from_model", "over",
          "given", "points", "corrected", "mistake", "inherits", "survives"};
}

void state_claims(Paper& paper, const Field& document) {
  std::set<std::string> ids;
  for (const LedgerClaim& claim : paper.check.session().ledger().claims) {
    ids.insert(claim.id);
  }
  const auto state = [&](const Field& entry) {
    const Form& form = form_of(entry);
    const Field& subject = entry.at(form.key);
    placing_errors(subject.place, [&] {
      Claim claim = form.state(paper, entry, subject, form.kind);
      add_explanation(paper, entry, claim, ids);
    });
  };
  for_each_sound_claim(paper, document, state);
}

Witness read_witness(Paper& paper, const Field& table) {
  constexpr long most_digits = 100;
  table.allow_only({"cause", "inputs", "as_printed", "rounded", "rewritten", "precision"});
  Witness witness(table.at("cause").text());
  for (const Field& input : table.table_at("inputs")) {
    witness.input(std::get<Expr>(paper.parameter(input.key, input.key_place).value),
                  fixed_number(paper, input));
  }
  for (const Field& id : table.list_at("as_printed")) {
    Keys printed;
    for (const LedgerClaim& claim : paper.check.session().ledger().claims) {
      if (claim.printed) {
        printed.push_back(claim.id);
      }
    }
    witness.as_printed(printed[id.choice(printed)]);
  }
  for (const Field& part : table.table_at("rounded")) {
    witness.rounded(replaced_part(paper, part.key, part.key_place),
                    static_cast<int>(part.integer(1, most_digits)));
  }
  for (const Field& part : table.table_at("rewritten")) {
    witness.rewritten(replaced_part(paper, part.key, part.key_place), fixed_number(paper, part));
  }
  if (const Field* precision = table.find("precision")) {
    witness.precision(static_cast<int>(precision->integer(1, most_digits)));
  }
  return witness;
}

std::pair<const Field&, const Field&> ends_of(const Field& range) {
  if (range.type != Field::Type::list || range.children.size() != 2) {
    throw InputError(range.place, fmt::format("write a range as {} = [from, to]", range.key));
  }
  return {range.children[0], range.children[1]};
}

}  // namespace reprove::paper_file
