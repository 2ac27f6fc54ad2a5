// The expressions of paper files, as written: no name has a meaning yet.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/errors.hpp"

namespace reprove {

// Chains of one precedence are flat, so the depth of a tree is bounded by its brackets and it is
// safe to recurse over it.
struct Syntax {
  enum class Kind {
    number,       // `text` is as written; parse_number() reads it
    name,         // `text` is as written, and may hold a dot: "σ₁", "E.x"
    call,         // `text`(children…); also √x and A', as sqrt and transpose
    list,         // [children…]
    negation,     // −children[0]
    power,        // children[0] ^ children[1]
    product,      // two or more children, joined by "*" or "/"
    sum,          // by "+" or "-"
    comparison,   // by "<", "<=", ">", ">=", "==" or "!="
    logical_not,  // not children[0]
    conjunction,  // by "and"
    disjunction,  // by "or"
    unreadable,   // stands for an expression whose fault is known
  };

  Kind kind = Kind::number;
  std::string text = {};
  std::vector<Syntax> children = {};
  std::string join = {};   // the operator between this and the child before it, in a chain
  bool bracketed = false;  // it stood in parentheses
  bool primed = false;     // of a transpose: it was written A'
  int line = 0;            // of its first character
  int column = 0;
};

// `start` is the place of the first character of `text`. Throws an InputError with the place and
// the cause of the first fault.
Syntax parse_expression(std::string_view text, const Place& start = {"", 1, 1});

// In ASCII operators, with the parentheses that were written; it parses to the same tree.
std::string to_text(const Syntax& syntax);

// Whether `text` can stand in an expression as one name, without a dot.
bool is_name(std::string_view text);

}  // namespace reprove
