#include "syntax/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>
#include <utility>

#include "syntax/tokens.hpp"

namespace reprove {
namespace {

constexpr int deepest_nesting = 200;

using Kind = Syntax::Kind;

// By recursive descent, from the loosest operator to the tightest.
class Parser {
 public:
  Parser(std::string_view text, const Place& start)
      : file_(start.file), tokens_(tokenise(text, start)) {}

  Syntax whole() {
    if (next().kind == Token::Kind::end) {
      fail(next(), "the expression is empty");
    }
    Syntax tree = disjunction();
    if (next().kind != Token::Kind::end) {
      fail(next(), next().text == "," ? "a comma can only separate arguments or entries"
                                      : fmt::format("this '{}' closes nothing", next().text));
    }
    return tree;
  }

 private:
  [[noreturn]] void fail(const Token& token, const std::string& cause) const {
    throw InputError({file_, token.line, token.column}, cause);
  }
  [[nodiscard]] const Token& next() const { return tokens_[at_]; }
  [[nodiscard]] bool sees(std::initializer_list<std::string_view> signs) const {
    return next().kind == Token::Kind::sign && std::ranges::find(signs, next().text) != signs.end();
  }
  bool take(std::string_view sign) {
    const bool found = sees({sign});
    at_ += found ? 1 : 0;
    return found;
  }
  [[nodiscard]] Syntax start(Kind kind, std::string text = {}) const {
    return {.kind = kind, .text = std::move(text), .line = next().line, .column = next().column};
  }
  static Syntax around(Syntax outer, Syntax inner) {
    outer.children.push_back(std::move(inner));
    return outer;
  }

  Syntax nested(Syntax (Parser::*part)()) {
    if (++depth_ > deepest_nesting) {
      fail(next(), fmt::format("an expression may nest at most {} deep", deepest_nesting));
    }
    Syntax tree = (this->*part)();
    --depth_;
    return tree;
  }

  Syntax chain(Kind kind, std::initializer_list<std::string_view> joins, Syntax (Parser::*part)()) {
    Syntax tree = start(kind);
    tree.children.push_back((this->*part)());
    while (sees(joins)) {
      const std::string& join = tokens_[at_++].text;
      tree.children.push_back((this->*part)());
      tree.children.back().join = join;
    }
    return tree.children.size() == 1 ? std::move(tree.children[0]) : std::move(tree);
  }

  Syntax disjunction() { return chain(Kind::disjunction, {"or"}, &Parser::conjunction); }
  Syntax conjunction() { return chain(Kind::conjunction, {"and"}, &Parser::denial); }
  Syntax denial() {
    Syntax tree = start(Kind::logical_not);
    return take("not") ? around(std::move(tree), nested(&Parser::denial)) : comparison();
  }
  Syntax comparison() {
    return chain(Kind::comparison, {"<", "<=", ">", ">=", "==", "!="}, &Parser::sum);
  }
  Syntax sum() { return chain(Kind::sum, {"+", "-"}, &Parser::product); }
  Syntax product() { return chain(Kind::product, {"*", "/"}, &Parser::signed_power); }

  // A sign binds more loosely than a power: -x^2 is −(x²).
  Syntax signed_power() {
    Syntax tree = start(Kind::negation);
    if (take("-")) {
      return around(std::move(tree), nested(&Parser::signed_power));
    }
    return take("+") ? nested(&Parser::signed_power) : power();
  }

  Syntax power() {
    Syntax tree = start(Kind::power);
    Syntax transposed = start(Kind::call, "transpose");
    Syntax base = atom();
    transposed.primed = sees({"'"});
    if (transposed.primed) {
      refuse_derivative(base);
    }
    if (take("'") || take("ᵀ")) {
      base = around(std::move(transposed), std::move(base));
    }
    if (take("^")) {
      return around(around(std::move(tree), std::move(base)), nested(&Parser::signed_power));
    }
    refuse_juxtaposition();
    return base;
  }

  // The primes that cannot be a transpose, whatever the names stand for.
  void refuse_derivative(const Syntax& base) const {
    const auto ahead = [&](std::size_t count) -> const std::string& {
      return tokens_[std::min(at_ + count, tokens_.size() - 1)].text;
    };
    const std::string text = to_text(base);
    if (ahead(1) == "(" && ahead(2) == "t" && ahead(3) == "-") {
      fail(next(), fmt::format("{}'(t - …) is a neutral term, the derivative of a delayed value, "
                               "and neutral equations cannot be checked",
                               text));
    }
    if (ahead(1) == "(") {
      fail(next(), fmt::format("a prime is not read as a derivative. Write drift({0}) for that of "
                               "a state in time, diff({0}, x) for that by x, or {0}'*(…) for the "
                               "product with a transposed matrix",
                               text));
    }
    if (ahead(1) == "'") {
      fail(next(), fmt::format("two primes are not read as a second derivative. Make the first "
                               "derivative of {} a state of its own, or nest diff(f, x)",
                               text));
    }
    if (base.kind == Kind::number && !base.bracketed) {
      fail(next(), fmt::format("this prime would apply to the number {} alone; put brackets round "
                               "the matrix that it transposes",
                               text));
    }
  }

  void refuse_juxtaposition() const {
    if (next().kind == Token::Kind::number || next().kind == Token::Kind::name ||
        sees({"(", "[", "{", "√"})) {
      fail(next(),
           fmt::format("missing '*' between '{}' and '{}'", tokens_[at_ - 1].text, next().text));
    }
    if (sees({"not", "'", "ᵀ"})) {
      fail(next(), fmt::format("expected an operator before \"{}\"", next().text));
    }
  }

  Syntax atom() {
    const Token& token = next();
    if (token.kind == Token::Kind::number || token.kind == Token::Kind::name) {
      Syntax tree = start(token.kind == Token::Kind::name ? Kind::name : Kind::number, token.text);
      ++at_;
      if (tree.kind == Kind::name && sees({"("})) {
        tree.kind = Kind::call;
        tree.children = items(")");
      }
      return tree;
    }
    if (sees({"["})) {
      Syntax tree = start(Kind::list);
      tree.children = items("]");
      return tree;
    }
    if (Syntax root = start(Kind::call, "sqrt"); take("√")) {
      root = around(std::move(root), nested(&Parser::atom));
      root.children[0].bracketed = false;
      return root;
    }
    if (take("(") || take("{")) {
      Syntax tree = nested(&Parser::disjunction);
      close(token, token.text == "(" ? ")" : "}");
      tree.bracketed = true;
      return tree;
    }
    fail(token, token.kind == Token::Kind::end
                    ? fmt::format("the expression stops after '{}'", tokens_[at_ - 1].text)
                    : fmt::format("expected a number, a name or '(' before '{}'", token.text));
  }

  std::vector<Syntax> items(std::string_view closer) {
    const Token& opener = tokens_[at_++];
    std::vector<Syntax> trees;
    std::vector<std::size_t> commas;
    if (!sees({closer})) {
      trees.push_back(nested(&Parser::disjunction));
      while (sees({","})) {
        commas.push_back(at_++);
        trees.push_back(nested(&Parser::disjunction));
      }
    }
    close(opener, closer);
    refuse_decimal_comma(commas);
    return trees;
  }

  // In max(0,5, x) the commas are spaced in two ways, so they hardly mean one thing.
  void refuse_decimal_comma(const std::vector<std::size_t>& commas) const {
    const auto is_tight = [&](std::size_t i) {
      return tokens_[i + 1].line == tokens_[i].line &&
             tokens_[i + 1].column == tokens_[i].column + 1;
    };
    const auto is_whole = [](const Token& token) {
      return token.text.find_first_not_of("0123456789") == std::string::npos;
    };
    if (std::ranges::all_of(commas, is_tight)) {
      return;
    }
    for (const std::size_t i : commas) {
      if (is_tight(i) && is_whole(tokens_[i - 1]) && is_whole(tokens_[i + 1])) {
        fail(tokens_[i], fmt::format("'{0},{1}' has two readings here: write {0}.{1} for one "
                                     "number, or {0}, {1} for two",
                                     tokens_[i - 1].text, tokens_[i + 1].text));
      }
    }
  }

  void close(const Token& opener, std::string_view closer) {
    if (next().kind == Token::Kind::end) {
      fail(opener, fmt::format("this '{}' is never closed", opener.text));
    }
    if (!take(closer)) {
      fail(next(), fmt::format("expected '{}' before '{}'", closer, next().text));
    }
  }

  std::string file_;
  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  int depth_ = 0;
};

void write(const Syntax& tree, std::string& text) {
  const bool is_call = tree.kind == Kind::call;
  const bool is_list = tree.kind == Kind::list;
  text += tree.bracketed ? "(" : "";
  text += tree.kind == Kind::negation ? "-" : tree.kind == Kind::logical_not ? "not " : tree.text;
  text += is_call ? "(" : is_list ? "[" : "";
  for (const Syntax& child : tree.children) {
    if (&child != tree.children.data()) {
      text += is_call || is_list           ? ", "
              : tree.kind == Kind::power   ? "^"
              : tree.kind == Kind::product ? child.join
                                           : " " + child.join + " ";
    }
    write(child, text);
  }
  text += is_call ? ")" : is_list ? "]" : "";
  text += tree.bracketed ? ")" : "";
}

}  // namespace

Syntax parse_expression(std::string_view text, const Place& start) {
  return Parser(text, start).whole();
}

std::string to_text(const Syntax& syntax) {
  std::string text;
  write(syntax, text);
  return text;
}

bool is_name(std::string_view text) {
  try {
    const Token first = tokenise(text, {}).front();
    return first.kind == Token::Kind::name && first.text == text &&
           text.find('.') == std::string_view::npos;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace reprove
