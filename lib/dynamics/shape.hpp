// Argument checks for functions of matrices. Each throws an InputError that names the function.
#pragma once

#include <string_view>

#include "reprove/matrix.hpp"

namespace reprove {

void require_square(std::string_view function, const Matrix& a);
void require_same_shape(std::string_view function, const Matrix& a, const Matrix& b);

}  // namespace reprove
