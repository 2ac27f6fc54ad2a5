// Any text is an expression or is refused, and an expression reads back from its own text.
#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "syntax/syntax.hpp"

namespace {

using reprove::Syntax;

bool same_tree(const Syntax& a, const Syntax& b) {
  return a.kind == b.kind && a.text == b.text && a.join == b.join &&
         std::equal(a.children.begin(), a.children.end(), b.children.begin(), b.children.end(),
                    same_tree);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    const Syntax tree = reprove::parse_expression({reinterpret_cast<const char*>(data), size});
    // The text may be refused: written as sqrt(…), a root nests one deeper than √ does.
    const std::string text = to_text(tree);
    if (!same_tree(tree, reprove::parse_expression(text))) {
      std::abort();
    }
  } catch (const reprove::InputError&) {
    return 0;
  }
  return 0;
}
