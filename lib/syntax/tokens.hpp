// The words of an expression.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/errors.hpp"

namespace reprove {

struct Token {
  enum class Kind { number, name, sign, end };

  Kind kind = Kind::end;
  std::string text;  // a sign has its ASCII spelling; "and", "or" and "not" are signs
  int line = 0;
  int column = 0;
};

// The last token is Kind::end. Throws an InputError at a character that starts no token.
std::vector<Token> tokenise(std::string_view text, const Place& start);

}  // namespace reprove
