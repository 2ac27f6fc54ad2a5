// A claim as a reproduction stated it, before anything is evaluated.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "claims/results.hpp"
#include "reprove/check.hpp"

namespace reprove {

template <class Formula>
struct Routes {
  Formula closed_form;
  std::optional<Formula> from_model = {};
};

struct ClaimSpec {
  struct Shown {
    std::string label;
    Expr quantity;
  };
  struct Mistake {
    std::string description;
    Expr right;
    Expr wrong;
  };
  struct Correction {
    std::string description;
    Condition statement;
  };

  std::string id;
  Kind kind = Kind::number;
  std::optional<Routes<Expr>> quantity = {};
  std::optional<Routes<Condition>> statement = {};  // none for a number

  // For formulas and theorems.
  Domain domain = {};
  std::size_t points = 0;
  bool in_double = false;

  std::vector<Shown> shown = {};
  std::optional<Mistake> mistake = {};
  std::string inherits = {};
  std::optional<Correction> correction = {};
  std::optional<Condition> survives = {};

  [[nodiscard]] bool is_sampled() const { return kind == Kind::formula || kind == Kind::theorem; }
  // What the verdict is about, by the paper's route: a number, or the indicator of a statement.
  [[nodiscard]] const Expr& subject() const {
    return statement ? statement->closed_form.indicator() : quantity.value().closed_form;
  }
};

}  // namespace reprove
