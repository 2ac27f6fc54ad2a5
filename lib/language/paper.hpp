// What a paper file defines, as formulas.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "claims/session.hpp"
#include "language/value.hpp"
#include "reprove/model.hpp"
#include "syntax/document.hpp"
#include "syntax/syntax.hpp"

namespace reprove::paper_file {

inline constexpr std::size_t most_states = 64;  // also the most rows and columns of a matrix

struct Definition {
  // clang-format off
  enum class Role {
    parameter, state, time,
    variable,   // of a formula claim, or an unknown of an LMI
    quantity,   // or a matrix
    equilibrium, lmi,
    equations,  // a table with one formula per state
  };
  // clang-format on

  Role role = Role::quantity;
  std::string name;
  Place place;
  // A quantity's one formula, an LMI's inequalities, or else one formula per state.
  std::vector<Syntax> parts = {};
  std::vector<const Definition*> unknowns = {};  // of an LMI
  const PrintedNumber* printed = nullptr;        // of a parameter

  bool is_closed_form = false;                   // an equilibrium whose guess solves the equations
  std::optional<InputError> fault_if_used = {};  // of an equilibrium that was not found
  bool faulty = false;                           // or it uses one that is; it then has no value
  Value value = {};
  std::set<std::string> free = {};   // the states and variables in `value`, with t and `a_delay`
  std::vector<Expr> per_state = {};  // the equations, or an equilibrium's coordinates
  std::map<std::string, Value> members = {};      // what E.x and L.P stand for
  std::optional<LinearSystem> linear_drift = {};  // about an equilibrium
  std::optional<LinearSystem> linear_model = {};  // with the noise, once that is asked for

  // These throw a FollowOnFault if it is faulty, and its `fault_if_used` if it has one.
  void require_sound() const;
  [[nodiscard]] const std::vector<Expr>& equations() const;
};

// Among the free names of a formula that holds a delayed value.
inline const std::string a_delay = "a delayed value";

// Definitions by name. β also answers to beta, unless the file defines that too.
class Names {
 public:
  // Throws an InputError if the name is taken, or is no name.
  Definition& add(Definition definition);
  [[nodiscard]] Definition* find(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> spellings() const;
  [[nodiscard]] std::deque<Definition>& all() { return definitions_; }
  [[nodiscard]] const std::deque<Definition>& all() const { return definitions_; }

 private:
  std::deque<Definition> definitions_;
  std::map<std::string, Definition*> by_spelling_;
  std::map<std::string, Definition*> by_canonical_name_;  // null where two share one
};

struct Paper {
  // Defines everything but the claims and the figures, and checks it at the session's inputs.
  // A definition that is at fault joins `found`, and the others are still made.
  Paper(const Field& document, Check& reproduction, Faults& found);
  Paper(const Paper&) = delete;
  Paper& operator=(const Paper&) = delete;

  [[nodiscard]] Model model() const { return {states, drift.equations(), noise.equations()}; }
  [[nodiscard]] Model without_noise() const { return {states, drift.equations(), {}}; }
  [[nodiscard]] Place place_of(const Syntax& syntax) const {
    return {file, syntax.line, syntax.column};
  }
  // These throw an InputError at `place` for any other name.
  [[nodiscard]] std::size_t state_index(const std::string& name, const Place& place) const;
  [[nodiscard]] const Definition& parameter(const std::string& name, const Place& place) const;
  [[nodiscard]] Definition& equilibrium(const std::string& name, const Place& place) const;
  // The table's formulas in the order of the states. A state that it lacks gets 0, if that is
  // allowed. One that is at fault is unreadable.
  [[nodiscard]] std::vector<Syntax> by_state(const Field& table, bool zero_by_default) const;
  // At the inputs; nothing if it has no value there.
  [[nodiscard]] std::optional<double> value_of(const Expr& formula) const;
  // Tells the user, once.
  void note(const std::string& text);

  Check& check;
  Faults& faults;
  std::set<std::string> said;  // the notes so far, and the unknown names among the faults
  std::string file;
  Names values;
  Names solved;  // equilibria and LMIs, so that the equilibrium E and the state E can both exist
  std::vector<Expr> states;
  std::vector<std::size_t> infected;  // the states that [infections] lists
  std::size_t multiplications = 0;    // in the products of matrices so far
  Definition drift{Definition::Role::equations, "[drift]"};
  Definition noise{Definition::Role::equations, "[noise]"};
  Definition history{Definition::Role::equations, "[history]"};
  Definition infections{Definition::Role::equations, "[infections]"};
};

// An expression, or a TOML list of them as the expression [a, b, …].
Syntax read_formula(const Field& entry);

// Returns what `action` does, and gives `place` to an InputError that has none.
template <class Action>
auto placing_errors(const Place& place, const Action& action) {
  try {
    return action();
  } catch (const FollowOnFault&) {
    throw;
  } catch (const InputError& error) {
    if (std::string_view(error.what()).starts_with(place.file + ":")) {
      throw;
    }
    throw InputError(place, error.what());
  }
}

}  // namespace reprove::paper_file
