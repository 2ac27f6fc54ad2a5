// Formulas written out, with no more brackets than they need.
#include <cstdlib>
#include <unordered_map>

#include "expression/functions.hpp"
#include "expression/transform.hpp"

namespace reprove {
namespace {

// From the loosest to the tightest.
enum class Binding { either, both, negation, comparison, sum, product, sign, power, atom };

struct Phrase {
  std::string text;
  Binding binding = Binding::atom;
};

std::string within(const Phrase& phrase, Binding least) {
  return phrase.binding < least ? "(" + phrase.text + ")" : phrase.text;
}

// A right operand: a − (b − c), a*(−b).
std::string after(const Phrase& phrase, Binding binding) {
  return phrase.binding <= binding || phrase.text.starts_with('-') ? "(" + phrase.text + ")"
                                                                   : phrase.text;
}

Phrase infix(const Phrase& x, const char* sign, const Phrase& y, Binding binding) {
  const bool arithmetic = binding >= Binding::sum;
  return {within(x, binding) + sign + (arithmetic ? after(y, binding) : within(y, binding)),
          binding};
}

Phrase applied(const std::string& name, const std::vector<Phrase>& arguments) {
  std::string list;
  for (const Phrase& argument : arguments) {
    list += (list.empty() ? "" : ", ") + argument.text;
  }
  return {name + "(" + list + ")"};
}

Phrase number(const Rational& value) {
  const std::string text = to_string(value);
  if (text.find('/') != std::string::npos) {
    return {text, Binding::product};
  }
  return {text, value < Rational() ? Binding::sign : Binding::atom};
}

Phrase inequality(const Node& node, const std::vector<Phrase>& x) {
  const bool strict = node.op == Op::less;
  return node.index == written_mirrored
             ? infix(x[1], strict ? " > " : " >= ", x[0], Binding::comparison)
             : infix(x[0], strict ? " < " : " <= ", x[1], Binding::comparison);
}

Phrase phrase(const Node& node, const std::vector<Phrase>& x) {
  switch (node.op) {
    case Op::constant:
      return number(node.constant.value());
    case Op::pi:
      return {"pi"};
    case Op::symbol:
    case Op::named:
      return {node.text};
    case Op::negate:
      return {"-" + after(x[0], Binding::sum),
              std::min(Binding::sign, std::max(x[0].binding, Binding::product))};
    case Op::add:
      return infix(x[0], " + ", x[1], Binding::sum);
    case Op::subtract:
      return infix(x[0], " - ", x[1], Binding::sum);
    case Op::multiply:
      return infix(x[0], "*", x[1], Binding::product);
    case Op::divide:
      return infix(x[0], "/", x[1], Binding::product);
    case Op::power:
    case Op::integer_power:
      return {within(x[0], Binding::atom) + "^" +
                  within(node.op == Op::power ? x[1] : number(node.index), Binding::atom),
              Binding::power};
    case Op::less:
    case Op::less_equal:
      return inequality(node, x);
    case Op::equal:
      return infix(x[0], " = ", x[1], Binding::comparison);
    case Op::logical_and:
      return infix(x[0], " and ", x[1], Binding::both);
    case Op::logical_or:
      return infix(x[0], " or ", x[1], Binding::either);
    case Op::logical_not:
      return {"not " + within(x[0], Binding::sum), Binding::negation};
    case Op::provided:
      return x[1];
    case Op::call:
      return {node.operation->name()};
    case Op::result:
      return x[0];
    case Op::function:
      return applied(std::string(function_of(node).name), x);
    case Op::abs:
      return applied("abs", x);
    case Op::min:
      return applied("min", x);
    case Op::max:
      return applied("max", x);
    case Op::select:
      return applied("select", x);
    case Op::delayed:
      return applied("delayed", x);
  }
  std::abort();
}

}  // namespace

std::string to_text(const Expr& f) {
  // Written out, a graph that shares its parts can double in length at every level.
  constexpr std::size_t longest = 2000;
  std::unordered_map<const Node*, Phrase> phrases;
  for (const Expr& part : post_order({f})) {
    std::vector<Phrase> arguments;
    for (const Expr& argument : part.node().arguments) {
      arguments.push_back(phrases.at(&argument.node()));
    }
    Phrase written = phrase(part.node(), arguments);
    phrases.emplace(&part.node(), written.text.size() > longest ? Phrase{"…"} : std::move(written));
  }
  return phrases.at(&f.node()).text;
}

}  // namespace reprove
