#include "expression/transform.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "support/errors.hpp"

namespace reprove {

std::vector<Expr> post_order(const std::vector<Expr>& roots) {
  std::vector<Expr> order;
  std::unordered_set<const Node*> seen;
  std::vector<std::pair<const Expr*, std::size_t>> path;  // with the next argument to visit
  const auto enter = [&](const Expr& part) {
    if (seen.insert(&part.node()).second) {
      path.emplace_back(&part, 0);
    }
  };
  for (const Expr& root : roots) {
    enter(root);
    while (!path.empty()) {
      auto& [part, next] = path.back();
      if (next < part->node().arguments.size()) {
        enter(part->node().arguments[next++]);
      } else {
        order.push_back(*part);
        path.pop_back();
      }
    }
  }
  return order;
}

std::set<std::string> symbols_of(const std::vector<Expr>& roots) {
  std::set<std::string> names;
  for (const Expr& part : post_order(roots)) {
    if (part.node().op == Op::symbol) {
      names.insert(part.node().text);
    }
  }
  return names;
}

bool same_node(const Expr& a, const Expr& b) {
  return &a.node() == &b.node() ||
         (a.node().op == Op::symbol && b.node().op == Op::symbol && a.node().text == b.node().text);
}

bool depends_on(const Expr& f, const Expr& part) {
  return std::ranges::any_of(post_order({f}), [&](const Expr& x) { return same_node(x, part); });
}

std::vector<Expr> rewrite(const std::vector<Expr>& roots,
                          const std::function<Expr(const Expr& was, const Expr& rebuilt)>& rule) {
  std::unordered_map<const Node*, Expr> images;
  const auto image_of = [&](const std::vector<Expr>& parts) {
    std::vector<Expr> result;
    result.reserve(parts.size());
    for (const Expr& part : parts) {
      result.push_back(images.at(&part.node()));
    }
    return result;
  };
  for (const Expr& was : post_order(roots)) {
    std::vector<Expr> arguments = image_of(was.node().arguments);
    const bool untouched = std::ranges::equal(arguments, was.node().arguments, same_node);
    const Action& action = was.node();
    images.emplace(&was.node(),
                   rule(was, untouched ? was : make_node(action, std::move(arguments))));
  }
  return image_of(roots);
}

std::vector<Expr> substitute(const std::vector<Expr>& roots, const std::vector<Expr>& from,
                             const std::vector<Expr>& to) {
  if (from.size() != to.size()) {
    throw InputError("cannot substitute " + std::to_string(to.size()) + " values for " +
                     std::to_string(from.size()) + " variables");
  }
  return rewrite(roots, [&](const Expr& was, const Expr& rebuilt) {
    for (std::size_t i = 0; i < from.size(); ++i) {
      if (same_node(was, from[i])) {
        return to[i];
      }
    }
    return rebuilt;
  });
}

Expr substitute(const Expr& f, const std::vector<Expr>& from, const std::vector<Expr>& to) {
  return substitute(std::vector<Expr>{f}, from, to).front();
}

Condition substitute(const Condition& f, const std::vector<Expr>& from,
                     const std::vector<Expr>& to) {
  return Condition(substitute(f.indicator(), from, to));
}

}  // namespace reprove
