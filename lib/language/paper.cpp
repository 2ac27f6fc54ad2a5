// Declares the names of a file. definitions.cpp gives them their values.
#include "language/paper.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "expression/node.hpp"
#include "language/definitions.hpp"
#include "language/shared_noise.hpp"
#include "support/names.hpp"
#include "syntax/text.hpp"

namespace reprove::paper_file {
namespace {

using Role = Definition::Role;

constexpr std::size_t most_unknowns = 300;

Definition& declare_symbol(Paper& paper, Role role, const std::string& name, const Place& place) {
  return paper.values.add(
      {.role = role, .name = name, .place = place, .value = symbol(name), .free = {name}});
}

Syntax formula_or_fault(const Paper& paper, const Field& entry) {
  Syntax formula{.kind = Syntax::Kind::unreadable, .line = entry.key_place.line};
  paper.faults.attempt([&] { formula = read_formula(entry); });
  return formula;
}

// Of two definitions of one name, neither can be trusted.
void declare(Paper& paper, Names& names, const Definition& definition) {
  if (!paper.faults.attempt([&] { names.add(definition); })) {
    if (Definition* first = names.find(definition.name)) {
      first->faulty = true;
    }
  }
}

void declare_states(Paper& paper, const Field& drift) {
  if (drift.table().size() > most_states) {
    throw InputError(drift.place, fmt::format("a model may have at most {} states", most_states));
  }
  for (const Field& entry : drift.table()) {
    declare_symbol(paper, Role::state, entry.key, entry.key_place);
    paper.states.push_back(symbol(entry.key));
  }
}

void declare_equations(Paper& paper, const Field& document) {
  for (Definition* equations : {&paper.drift, &paper.noise, &paper.history, &paper.infections}) {
    const std::string key = equations->name.substr(1, equations->name.size() - 2);
    const std::size_t faults_before = paper.faults.size();
    paper.faults.attempt([&] {
      if (!document.table_at(key).empty()) {
        equations->place = document.at(key).place;
        equations->parts = paper.by_state(document.at(key), equations != &paper.history);
      }
    });
    equations->faulty = paper.faults.size() > faults_before;
  }
  if (!paper.infections.faulty) {
    for (const Field& entry : document.table_at("infections")) {
      paper.infected.push_back(paper.state_index(entry.key, entry.key_place));
    }
  }
}

void declare_equilibria(Paper& paper, const Field& document) {
  for (const Field& entry : document.table_at("equilibria")) {
    if (entry.type == Field::Type::text) {
      throw InputError(entry.key_place, "an equilibrium needs a name, as in [equilibria.E]");
    }
    Definition equilibrium{.role = Role::equilibrium, .name = entry.key, .place = entry.key_place};
    equilibrium.faulty =
        !paper.faults.attempt([&] { equilibrium.parts = paper.by_state(entry, false); });
    declare(paper, paper.solved, equilibrium);
  }
}

// A name in `over` that nothing defines is a variable. The claim itself finds any other fault.
void declare_variables(Paper& paper, const Field& document) {
  for (const Field& claim : document.list_at("claims")) {
    const Field* over = claim.type == Field::Type::table ? claim.find("over") : nullptr;
    if (over == nullptr || over->type != Field::Type::table) {
      continue;
    }
    for (const Field& range : over->table()) {
      if (paper.values.find(range.key) == nullptr) {
        declare_symbol(paper, Role::variable, range.key, range.key_place);
      }
    }
  }
}

Value unknown_of_size(const std::string& name, std::size_t size) {
  if (size == 1) {
    return symbol(name);
  }
  Matrix symmetric(size, size);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = i; j < size; ++j) {
      symmetric(i, j) = symmetric(j, i) = symbol(fmt::format("{}({}, {})", name, i + 1, j + 1));
    }
  }
  return symmetric;
}

// A parameter may serve as an unknown, so that a paper's own solution can be checked too.
const Definition& declare_unknown(Paper& paper, const std::string& name, std::size_t size,
                                  const Place& place) {
  if (const Definition* known = paper.values.find(name)) {
    const Matrix* matrix = std::get_if<Matrix>(&known->value);
    if ((known->role != Role::parameter && known->role != Role::variable) ||
        (matrix != nullptr ? matrix->rows() : 1) != size) {
      throw InputError(place, fmt::format("'{}' is defined as something else on line {}", name,
                                          known->place.line));
    }
    return *known;
  }
  Definition& unknown = declare_symbol(paper, Role::variable, name, place);
  unknown.value = unknown_of_size(name, size);
  return unknown;
}

void declare_lmi(Paper& paper, const Field& table) {
  table.allow_only({"unknowns", "require"});
  Definition lmi{.role = Role::lmi, .name = table.key, .place = table.key_place};
  const Field& unknowns = table.at("unknowns");
  const bool sized = unknowns.type == Field::Type::table;
  std::size_t count = 0;
  for (const Field& entry : sized ? unknowns.table() : unknowns.list()) {
    const auto size = static_cast<std::size_t>(sized ? entry.integer(1, most_states) : 1);
    count += size * (size + 1) / 2;
    if (count > most_unknowns) {
      throw InputError(
          entry.place,
          fmt::format("a matrix inequality may have at most {} unknown entries", most_unknowns));
    }
    const Definition& unknown =
        declare_unknown(paper, sized ? entry.key : entry.text(), size, entry.key_place);
    if (std::ranges::count(lmi.unknowns, &unknown) > 0) {
      throw InputError(entry.place, fmt::format("'{}' is listed twice", unknown.name));
    }
    lmi.unknowns.push_back(&unknown);
  }
  for (const Field& entry : table.at("require").list()) {
    lmi.parts.push_back(formula_or_fault(paper, entry));
  }
  if (lmi.unknowns.empty() || lmi.parts.empty()) {
    throw InputError(table.place, "an LMI needs at least one unknown and one inequality");
  }
  declare(paper, paper.solved, lmi);
}

}  // namespace

void Definition::require_sound() const {
  if (faulty) {
    throw FollowOnFault();
  }
  if (fault_if_used) {
    throw InputError(*fault_if_used);
  }
}

const std::vector<Expr>& Definition::equations() const {
  require_sound();
  return per_state;
}

Definition& Names::add(Definition definition) {
  if (!is_name(definition.name)) {
    throw InputError(definition.place,
                     fmt::format("'{}' cannot be a name: use letters, digits and _, starting with "
                                 "a letter, and none of 'and', 'or' and 'not'",
                                 definition.name));
  }
  if (const auto taken = by_spelling_.find(definition.name); taken != by_spelling_.end()) {
    const bool is_time = definition.role == Role::time;
    throw InputError(is_time ? taken->second->place : definition.place,
                     is_time ? "'t' is the time in a file with a [drift]; choose another name"
                             : fmt::format("'{}' is also defined on line {}", definition.name,
                                           taken->second->place.line));
  }
  Definition& added = definitions_.emplace_back(std::move(definition));
  by_spelling_[added.name] = &added;
  if (const auto [at, is_new] = by_canonical_name_.emplace(canonical_name(added.name), &added);
      !is_new) {
    at->second = nullptr;
  }
  return added;
}

Definition* Names::find(const std::string& name) const {
  if (const auto found = by_spelling_.find(name); found != by_spelling_.end()) {
    return found->second;
  }
  const auto found = by_canonical_name_.find(canonical_name(name));
  return found == by_canonical_name_.end() ? nullptr : found->second;
}

std::vector<std::string> Names::spellings() const {
  std::vector<std::string> names;
  for (const Definition& definition : definitions_) {
    names.push_back(definition.name);
  }
  return names;
}

Paper::Paper(const Field& document, Check& reproduction, Faults& found)
    : check(reproduction), faults(found), file(document.place.file) {
  for (const Parameter& input : check.session().parameters()) {
    declare(*this, values,
            {.role = Role::parameter,
             .name = input.name,
             .place = input.place,
             .printed = &input.value,
             .faulty = input.value.text.empty(),
             .value = check.input(input.name)});
  }
  if (const Field* table = document.find("drift")) {
    declare_states(*this, *table);
  }
  for (const char* table : {"quantities", "matrices"}) {
    for (const Field& entry : document.table_at(table)) {
      declare(
          *this, values,
          {.name = entry.key, .place = entry.key_place, .parts = {formula_or_fault(*this, entry)}});
    }
  }
  if (!states.empty()) {
    declare_symbol(*this, Role::time, "t", document.place);
  }
  declare_equations(*this, document);
  declare_equilibria(*this, document);
  for (const Field& table : document.table_at("lmis")) {
    declare_lmi(*this, table);
  }
  declare_variables(*this, document);
  define_all(*this);
  note_shared_noise(*this);
}

std::size_t Paper::state_index(const std::string& name, const Place& place) const {
  const Definition* definition = values.find(name);
  std::vector<std::string> names;
  for (const Expr& state : states) {
    if (definition != nullptr && definition->name == state.node().text) {
      return names.size();
    }
    names.push_back(state.node().text);
  }
  throw InputError(place, states.empty() ? "the file has no [drift], and so no state '" + name + "'"
                                         : unknown_name("state", name, names));
}

const Definition& Paper::parameter(const std::string& name, const Place& place) const {
  const Definition* definition = values.find(name);
  if (definition != nullptr && definition->role == Role::parameter) {
    return *definition;
  }
  std::vector<std::string> names;
  for (const Parameter& input : check.session().parameters()) {
    names.push_back(input.name);
  }
  throw InputError(place, definition != nullptr ? "'" + name + "' is not one of the [parameters]"
                                                : unknown_name("parameter", name, names));
}

Definition& Paper::equilibrium(const std::string& name, const Place& place) const {
  Definition* definition = solved.find(name);
  if (definition == nullptr || definition->role != Role::equilibrium) {
    throw InputError(place, definition != nullptr || solved.all().empty()
                                ? fmt::format("the file has no [equilibria.{}]", name)
                                : unknown_name("equilibrium", name, solved.spellings()));
  }
  definition->require_sound();
  return *definition;
}

std::vector<Syntax> Paper::by_state(const Field& table, bool zero_by_default) const {
  if (states.empty()) {
    throw InputError(table.place,
                     "this table needs the model's equations, but the file has no [drift]");
  }
  std::vector<Syntax> parts(states.size(), {.text = "0"});
  bool are_states = true;
  for (const Field& entry : table.table()) {
    are_states &= faults.attempt([&] {
      if (table.key == "noise" && entry.type == Field::Type::table) {
        throw InputError(entry.key_place,
                         "a Wiener process that several states share is not supported yet; under "
                         "[noise], each state has one of its own");
      }
      Syntax& part = parts[state_index(entry.key, entry.key_place)];
      if (part.line != 0) {
        throw InputError(entry.key_place, fmt::format("'{}' is given twice", entry.key));
      }
      part = formula_or_fault(*this, entry);
    });
  }
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].line == 0 && !are_states) {
      parts[i].kind = Syntax::Kind::unreadable;  // its key may be the misspelt one
    } else if (parts[i].line == 0 && !zero_by_default) {
      throw InputError(table.place, fmt::format("'{}' gives no value for the state '{}'", table.key,
                                                states[i].node().text));
    }
  }
  return parts;
}

std::optional<double> Paper::value_of(const Expr& formula) const {
  try {
    return check.session().value(formula);
  } catch (const NoValue&) {
    return std::nullopt;
  }
}

void Paper::note(const std::string& text) {
  if (said.insert(text).second) {
    check.session().note(text);
  }
}

Syntax read_formula(const Field& entry) {
  if (entry.type != Field::Type::list) {
    return parse_expression(entry.text(), entry.place);
  }
  Syntax list{.kind = Syntax::Kind::list, .line = entry.place.line, .column = entry.place.column};
  for (const Field& item : entry.list()) {
    list.children.push_back(read_formula(item));
  }
  return list;
}

}  // namespace reprove::paper_file
