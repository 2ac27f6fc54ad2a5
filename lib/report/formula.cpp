#include "report/formula.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "report/symbols.hpp"
#include "support/text.hpp"
#include "syntax/syntax.hpp"

namespace reprove {
namespace {

using Shape = Syntax::Kind;

std::optional<Syntax> parsed(std::string_view formula) {
  try {
    return parse_expression(formula);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string sign_of(const std::string& join) {
  static const std::map<std::string, std::string> signs{{"-", "−"},  {"*", "·"},  {"<=", "≤"},
                                                        {">=", "≥"}, {"==", "="}, {"!=", "≠"}};
  const auto found = signs.find(join);
  return found == signs.end() ? join : found->second;
}

std::string joint(const Syntax& child) { return child.join.empty() ? "," : sign_of(child.join); }

bool is_call(const Syntax& syntax, std::string_view function) {
  return syntax.kind == Shape::call && syntax.text == function && syntax.children.size() == 1;
}

// With the signs of print, ready for to_text(). A part that has a notation of its own becomes a
// name.
Syntax in_print(Syntax syntax) {
  std::vector<std::string> parts;
  for (Syntax& child : syntax.children) {
    child = in_print(std::move(child));
    child.join = sign_of(child.join);
    parts.push_back(to_text(child));
  }
  const auto written = [&](const std::string& text) {
    return Syntax{Shape::name, text, {}, syntax.join, syntax.bracketed};
  };
  if (is_call(syntax, "abs")) {
    return written("|" + parts[0] + "|");
  }
  if (syntax.kind == Shape::negation) {
    return written("−" + parts[0]);
  }
  if (syntax.kind == Shape::power && !raised(parts[1]).empty()) {
    return written(parts[0] + raised(parts[1]));
  }
  if (syntax.kind == Shape::name || syntax.kind == Shape::call) {
    syntax.text = is_call(syntax, "sqrt") ? "√" : symbol_text(syntax.text);
  }
  return syntax;
}

// MathML in pieces, so that the symbols of two formulas can be compared.
class MathWriter {
 public:
  struct Piece {
    std::string markup;
    bool is_symbol;
  };

  explicit MathWriter(const Syntax& formula) {
    tag("<math displaystyle=\"true\">");
    outermost(formula);
    tag("</math>");
  }

  std::vector<Piece> pieces;

 private:
  void tag(std::string markup) { pieces.push_back({std::move(markup), false}); }
  void symbol(std::string markup) { pieces.push_back({std::move(markup), true}); }
  static std::string element(const std::string& name, const std::string& text) {
    return "<" + name + ">" + escape_xml(text) + "</" + name + ">";
  }

  // A browser breaks no line inside a <math> element, so each outer term gets its own.
  void outermost(const Syntax& syntax) {
    const bool is_chain = syntax.kind == Shape::sum || syntax.kind == Shape::comparison ||
                          syntax.kind == Shape::conjunction || syntax.kind == Shape::disjunction;
    if (!is_chain || syntax.bracketed) {
      return write(syntax);
    }
    for (const Syntax& child : syntax.children) {
      if (&child != syntax.children.data()) {
        tag("</math><wbr><math displaystyle=\"true\">");
        infix(joint(child));
      }
      outermost(child);
    }
  }

  void infix(const std::string& sign) {
    symbol(sign == "and" || sign == "or" ? "<mtext>\u2002" + sign + "\u2002</mtext>"
                                         : "<mo form=\"infix\">" + escape_xml(sign) + "</mo>");
  }

  void write(const Syntax& syntax, bool keep_brackets = true) {
    const bool brackets = syntax.bracketed && keep_brackets;
    tag(brackets ? "<mrow><mo>(</mo><mrow>" : "<mrow>");
    content(syntax);
    tag(brackets ? "</mrow><mo>)</mo></mrow>" : "</mrow>");
  }

  void content(const Syntax& syntax) {
    switch (syntax.kind) {
      case Shape::number:
        return symbol(element("mn", syntax.text));
      case Shape::name:
        return name(syntax.text);
      case Shape::call:
        return call(syntax);
      case Shape::list:
        return fenced("[", syntax, "]");
      case Shape::negation:
      case Shape::logical_not:
        symbol(element("mo", syntax.kind == Shape::negation ? "−" : "¬"));
        return write(syntax.children[0]);
      case Shape::power:
        tag("<msup>");
        write(syntax.children[0]);
        write(syntax.children[1], false);
        return tag("</msup>");
      case Shape::product:
        return product(syntax.children);
      default:
        return chain(syntax);
    }
  }

  void chain(const Syntax& syntax) {
    for (const Syntax& child : syntax.children) {
      if (&child != syntax.children.data()) {
        infix(joint(child));
      }
      write(child);
    }
  }

  void fenced(const std::string& open, const Syntax& syntax, const std::string& close) {
    tag("<mrow><mo form=\"prefix\">" + open + "</mo>");
    chain(syntax);
    tag("<mo form=\"postfix\">" + close + "</mo></mrow>");
  }

  void name(const std::string& text) {
    const auto [base, subscript, superscript] = symbol_of(text);
    std::string markup = element("mi", base);
    if (!subscript.empty()) {
      markup += element(lowered(subscript).empty() ? "mi" : "mn", sign_of(subscript));
    }
    if (!superscript.empty()) {
      markup += element("mo", "∗");
    }
    const std::string scripts =
        std::string(subscript.empty() ? "" : "sub") + (superscript.empty() ? "" : "sup");
    symbol(scripts.empty() ? markup : "<m" + scripts + ">" + markup + "</m" + scripts + ">");
  }

  void call(const Syntax& syntax) {
    if (is_call(syntax, "sqrt")) {
      tag("<msqrt>");
      chain(syntax);
      tag("</msqrt>");
    } else if (is_call(syntax, "abs")) {
      fenced("|", syntax, "|");
    } else {
      name(syntax.text);
      fenced("(", syntax, ")");
    }
  }

  static bool starts_with_digit_or_sign(const Syntax& syntax) {
    return !syntax.bracketed &&
           (syntax.kind == Shape::number || syntax.kind == Shape::negation ||
            (syntax.kind == Shape::power && starts_with_digit_or_sign(syntax.children[0])));
  }

  // Side by side. A fraction bar groups a lone factor as its brackets did.
  void factors(std::span<const Syntax> all, bool in_fraction) {
    tag("<mrow>");
    for (const Syntax& factor : all) {
      if (&factor != all.data()) {
        tag(starts_with_digit_or_sign(factor) ? "<mo>·</mo>" : "<mspace width=\"0.1em\"/>");
      }
      write(factor, !in_fraction || all.size() > 1);
    }
    tag("</mrow>");
  }

  // a*b/c/d*e is the fraction ab over cd, times e.
  void product(std::span<const Syntax> all) {
    const auto divides = [](const Syntax& factor) { return factor.join == "/"; };
    for (auto first = all.begin(); first != all.end();) {
      const auto bar = std::find_if(first + 1, all.end(), divides);
      const auto last = std::find_if_not(bar, all.end(), divides);
      tag(first == all.begin() ? "" : "<mo>·</mo>");
      if (bar == last) {
        factors({first, last}, false);
      } else {
        tag("<mfrac>");
        factors({first, bar}, true);
        factors({bar, last}, true);
        tag("</mfrac>");
      }
      first = last;
    }
  }
};

std::vector<std::string*> symbols_of(MathWriter& formula) {
  std::vector<std::string*> symbols;
  for (MathWriter::Piece& piece : formula.pieces) {
    if (piece.is_symbol) {
      symbols.push_back(&piece.markup);
    }
  }
  return symbols;
}

// Marks the symbols that lie outside a longest common subsequence of the two formulas.
void mark_differences(MathWriter& formula, MathWriter other) {
  constexpr std::size_t largest_table = 1'000'000;
  const std::vector<std::string*> own = symbols_of(formula);
  const std::vector<std::string*> theirs = symbols_of(other);
  if (own.size() * theirs.size() > largest_table) {
    return;
  }
  std::vector common(own.size() + 1, std::vector<std::size_t>(theirs.size() + 1));
  for (std::size_t i = own.size(); i-- > 0;) {
    for (std::size_t j = theirs.size(); j-- > 0;) {
      common[i][j] = *own[i] == *theirs[j] ? common[i + 1][j + 1] + 1
                                           : std::max(common[i + 1][j], common[i][j + 1]);
    }
  }
  for (std::size_t i = 0, j = 0; i < own.size();) {
    if (j < theirs.size() && *own[i] == *theirs[j]) {
      ++i;
      ++j;
    } else if (j < theirs.size() && common[i][j + 1] > common[i + 1][j]) {
      ++j;
    } else {
      own[i]->insert(own[i]->find_first_of(" >"), " class=\"differs\"");
      ++i;
    }
  }
}

}  // namespace

std::string formula_text(std::string_view formula) {
  const std::optional<Syntax> syntax = parsed(formula);
  return syntax ? to_text(in_print(*syntax)) : std::string(formula);
}

std::string formula_html(std::string_view formula, std::string_view other) {
  const std::optional<Syntax> syntax = parsed(formula);
  if (!syntax) {
    return escape_xml(formula);
  }
  MathWriter writer(*syntax);
  if (const std::optional<Syntax> counterpart = parsed(other)) {
    mark_differences(writer, MathWriter(*counterpart));
  }
  std::string html = "<span class=\"formula\">";
  for (const MathWriter::Piece& piece : writer.pieces) {
    html += piece.markup;
  }
  return html + "</span>";
}

}  // namespace reprove
