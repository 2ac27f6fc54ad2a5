#include "dynamics/lmi/affine.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "dynamics/shape.hpp"
#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove::lmi {
namespace {

template <class Change>
AffineForm each(AffineForm form, Change change) {
  for (auto& [variable, coefficient] : form) {
    coefficient = change(coefficient);
  }
  return form;
}

class FormReader {
 public:
  explicit FormReader(const std::vector<Expr>& unknowns) {
    for (const Expr& unknown : unknowns) {
      if (unknown.node().op != Op::symbol ||
          !variables_.emplace(unknown.node().text, variables_.size() + 1).second) {
        throw InputError("an unknown of an LMI must be a symbol of its own, got " +
                         to_text(unknown));
      }
    }
  }

  void read(const std::vector<Expr>& entries) {
    for (const Expr& part : post_order(entries)) {
      const Node& node = part.node();
      if (node.op == Op::symbol && variables_.contains(node.text)) {
        forms_[&node] = AffineForm{{variables_.at(node.text), 1}};
      } else if (std::ranges::any_of(node.arguments, [&](const Expr& x) { return varies(x); })) {
        forms_[&node] = combine(node);
      }
    }
  }

  // Nothing if the part is not affine.
  [[nodiscard]] std::optional<AffineForm> form(const Expr& part) const {
    if (varies(part)) {
      return forms_.at(&part.node());
    }
    return is_constant(part, 0) ? AffineForm() : AffineForm{{0, part}};
  }

 private:
  [[nodiscard]] bool varies(const Expr& part) const { return forms_.contains(&part.node()); }

  [[nodiscard]] std::optional<AffineForm> combine(const Node& node) const {
    const Expr& left = node.arguments.front();
    const Expr& right = node.arguments.back();
    std::optional<AffineForm> x = form(left);
    const std::optional<AffineForm> y = form(right);
    if (!x || !y) {
      return std::nullopt;
    }
    if (node.op == Op::named || (node.op == Op::integer_power && node.index == 1)) {
      return x;
    }
    if (node.op == Op::negate) {
      return each(*x, std::negate());
    }
    if (node.op == Op::add || node.op == Op::subtract) {
      return sum(*x, node.op == Op::add ? *y : each(*y, std::negate()));
    }
    if (node.op == Op::divide && !varies(right)) {
      return each(*x, [&](const Expr& c) { return c / right; });
    }
    if (node.op == Op::multiply && varies(left) != varies(right)) {
      const Expr& factor = varies(left) ? right : left;
      return each(varies(left) ? *x : *y,
                  [&](const Expr& c) { return is_constant(c, 1) ? factor : factor * c; });
    }
    return std::nullopt;
  }

  std::map<std::string, std::size_t> variables_;
  std::unordered_map<const Node*, std::optional<AffineForm>> forms_;
};

}  // namespace

AffineForm sum(AffineForm x, const AffineForm& y) {
  for (const auto& [variable, coefficient] : y) {
    if (const auto [place, is_new] = x.emplace(variable, coefficient); !is_new) {
      place->second = place->second + coefficient;
    }
  }
  return x;
}

std::vector<Dense<AffineForm>> affine_forms(const std::vector<Matrix>& blocks,
                                            const std::vector<Expr>& unknowns) {
  FormReader reader(unknowns);
  std::vector<Dense<AffineForm>> result;
  for (const Matrix& block : blocks) {
    require_square("solve_lmi", block);
    reader.read(block.entries());
    Dense<AffineForm>& forms = result.emplace_back(block.rows());
    for (std::size_t i = 0; i < forms.cells.size(); ++i) {
      std::optional<AffineForm> form = reader.form(block.entries()[i]);
      if (!form) {
        throw InputError(fmt::format(
            "entry ({}, {}) of block {} of an LMI is not affine in the unknowns: {}",
            i / forms.rows + 1, i % forms.rows + 1, result.size(), to_text(block.entries()[i])));
      }
      forms.cells[i] = std::move(*form);
    }
  }
  return result;
}

}  // namespace reprove::lmi
