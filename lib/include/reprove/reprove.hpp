// What every reproduction needs. For simulations and figures, include reprove/plots.hpp as well.
// Everything outside this folder is internal and may change.
#pragma once

#include "reprove/check.hpp"
#include "reprove/expr.hpp"
#include "reprove/matrix.hpp"
#include "reprove/model.hpp"
