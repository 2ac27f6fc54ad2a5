// The basic reproduction number of Diekmann, Heesterbeek and Metz (1990), in the notation of van
// den Driessche and Watmough (2002).
#include "expression/sparse.hpp"
#include "expression/transform.hpp"
#include "reprove/model.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

Matrix block_of(const Matrix& matrix, const std::vector<std::size_t>& kept) {
  Matrix block(kept.size(), kept.size());
  for (std::size_t i = 0; i < kept.size(); ++i) {
    for (std::size_t j = 0; j < kept.size(); ++j) {
      block(i, j) = matrix(kept[i], kept[j]);
    }
  }
  return block;
}

}  // namespace

Matrix next_generation(const Model& model, const std::vector<Infection>& infections,
                       const std::vector<Expr>& point) {
  Model gains{model.states, std::vector<Expr>(model.states.size()), {}};
  std::vector<std::size_t> infected;
  for (const Infection& infection : infections) {
    const auto state = std::ranges::find_if(
        model.states, [&](const Expr& x) { return same_node(x, infection.state); });
    if (state == model.states.end()) {
      throw InputError("'" + to_text(infection.state) + "' is not a state of the model");
    }
    infected.push_back(static_cast<std::size_t>(state - model.states.begin()));
    gains.drift[infected.back()] = infection.rate;
  }
  const Matrix f = block_of(jacobian(linearise(gains, point)), infected);
  const Matrix v =
      f - block_of(jacobian(linearise({model.states, model.drift, {}}, point)), infected);
  return v.rows() == 1 ? Matrix{{f(0, 0) / v(0, 0)}} : f * inverse(v);
}

// By Perron and Frobenius, the spectral radius of a non-negative matrix is its rightmost
// eigenvalue.
Expr reproduction_number(const Model& model, const std::vector<Infection>& infections,
                         const std::vector<Expr>& point) {
  // A state that no one enters on infection adds only a row of zeros.
  std::vector<std::size_t> entered;
  for (std::size_t i = 0; i < infections.size(); ++i) {
    if (!sparse::is_zero(infections[i].rate)) {
      entered.push_back(i);
    }
  }
  if (entered.empty()) {
    throw InputError("there are no new infections");
  }
  const Matrix k = block_of(next_generation(model, infections, point), entered);
  Condition is_non_negative = always();
  for (const Expr& entry : k.entries()) {
    is_non_negative = is_non_negative && entry >= 0;
  }
  return provided(is_non_negative,
                  k.rows() == 1 ? k(0, 0) : root_re({k, Matrix(k.rows(), k.rows()), {}}, 1),
                  "there is no R₀: the next-generation matrix has a negative entry");
}

}  // namespace reprove
