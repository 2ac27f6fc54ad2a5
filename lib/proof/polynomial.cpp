#include "proof/polynomial.hpp"

#include <algorithm>
#include <string>
#include <unordered_map>

#include "numeric/ratio.hpp"

// After the standard library, since FLINT defines macros with common names.
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>

namespace reprove::proof {
namespace {

// FLINT's time for a factorisation or a divisor cannot be charged while it runs, and beyond these
// sizes it is not in proportion to the number of terms.
constexpr std::size_t most_terms = 20'000;
constexpr long highest_degree = 100;
constexpr long most_coefficient_bits = 4'000;

// The units that each costs for one term, and for any call, measured against a product.
constexpr std::uint64_t cost_of_a_call = 40;
constexpr std::uint64_t cost_of_a_sum = 2;
constexpr std::uint64_t cost_of_decoding = 12;
constexpr std::uint64_t cost_of_a_divisor = 60;
constexpr std::uint64_t cost_of_factors = 400;

class Integer {
 public:
  Integer() { fmpz_init(value); }
  Integer(const Integer&) = delete;
  Integer& operator=(const Integer&) = delete;
  ~Integer() { fmpz_clear(value); }

  fmpz_t value;
};

Rational rational_of(const fmpz* x) {
  if (fmpz_fits_si(x) != 0) {
    return fmpz_get_si(x);
  }
  std::string digits(fmpz_sizeinbase(x, 10) + 2, '\0');  // with a sign and the final zero
  return from_ratio({fmpz_get_str(digits.data(), 10, x), "1"});
}

}  // namespace

struct Ring::Storage {
  fmpz_mpoly_ctx_t context;
  std::unordered_map<Polynomial, Factorisation, PolynomialHash> factorisations;
};

struct Polynomial::Storage {
  explicit Storage(Ring& owner) : ring(&owner) { fmpz_mpoly_init(value, context()); }
  Storage(const Storage&) = delete;
  Storage& operator=(const Storage&) = delete;
  ~Storage() { fmpz_mpoly_clear(value, context()); }
  [[nodiscard]] const fmpz_mpoly_ctx_struct* context() const { return ring->storage().context; }

  Ring* ring;
  fmpz_mpoly_t value;
  std::vector<slong> degrees;
  std::vector<Variable> variables;
  std::uint64_t words = 1;          // in the longest coefficient
  mutable std::vector<Term> terms;  // decoded on demand
};

namespace {

const fmpz_mpoly_struct* flint(const Polynomial& a) { return a.storage().value; }

Polynomial finished(std::shared_ptr<Polynomial::Storage> result) {
  result->degrees.resize(result->ring->size());
  fmpz_mpoly_degrees_si(result->degrees.data(), result->value, result->context());
  for (Variable x = 0; x < result->degrees.size(); ++x) {
    if (result->degrees[x] > 0) {
      result->variables.push_back(x);
    }
  }
  const long bits = std::abs(fmpz_mpoly_max_bits(result->value));
  if (static_cast<std::size_t>(result->value->length) > most_terms ||
      bits > most_coefficient_bits || std::ranges::max(result->degrees) > highest_degree) {
    throw TooLarge();
  }
  result->words = 1 + static_cast<std::uint64_t>(bits / FLINT_BITS);
  return Polynomial(std::move(result));
}

// The result of `compute(result, arguments..., context)`.
template <class Compute, class... Arguments>
Polynomial made(Ring& ring, std::uint64_t cost, Compute compute, Arguments... arguments) {
  ring.budget().spend(cost_of_a_call + cost);
  auto result = std::make_shared<Polynomial::Storage>(ring);
  compute(result->value, arguments..., result->context());
  return finished(std::move(result));
}

std::uint64_t weight(const Polynomial& a) { return a.size() * a.storage().words; }

Factorisation factorise(const Polynomial& a) {
  Ring& ring = a.ring();
  ring.budget().spend(cost_of_factors * (weight(a) + 2));
  const auto* context = a.storage().context();
  fmpz_mpoly_factor_t found;
  fmpz_mpoly_factor_init(found, context);
  const auto clear = [&](fmpz_mpoly_factor_struct* f) { fmpz_mpoly_factor_clear(f, context); };
  const std::unique_ptr<fmpz_mpoly_factor_struct, decltype(clear)> owner(found, clear);
  if (fmpz_mpoly_factor(found, flint(a), context) == 0) {
    Budget::exceed();
  }
  fmpz_mpoly_factor_sort(found, context);
  Factorisation result{rational_of(found->constant), {}};
  Polynomial product = ring.integer(result.constant);
  for (slong i = 0; i < found->num; ++i) {
    Polynomial base = made(ring, 0, fmpz_mpoly_set, found->poly + i);
    const long exponent = fmpz_get_si(found->exp + i);
    product = product * power(base, exponent);
    if (fmpz_sgn(flint(base)->coeffs) < 0) {
      base = -base;
      result.constant = exponent % 2 == 0 ? result.constant : -result.constant;
    }
    result.factors.push_back({std::move(base), exponent});
  }
  if (product != a) {  // so that no proof rests on the search for factors
    throw OutOfReach("a factorisation does not multiply back");
  }
  std::ranges::stable_sort(result.factors, {}, [](const auto& f) { return f.base.size(); });
  return result;
}

}  // namespace

Ring::Ring(std::size_t variables, Budget& budget)
    : budget_(&budget), storage_(std::make_unique<Storage>()) {
  fmpz_mpoly_ctx_init(storage_->context, std::max<slong>(static_cast<slong>(variables), 1),
                      ORD_LEX);
}

Ring::~Ring() {
  storage_->factorisations.clear();
  fmpz_mpoly_ctx_clear(storage_->context);
}

std::size_t Ring::size() const {
  return static_cast<std::size_t>(fmpz_mpoly_ctx_nvars(storage_->context));
}

Polynomial Ring::integer(const Rational& value) {
  Integer whole;
  fmpz_set_str(whole.value, to_ratio(value).numerator.c_str(), 10);
  return made(*this, 0, fmpz_mpoly_set_fmpz, whole.value);
}

Polynomial Ring::variable(Variable x) {
  if (x >= size()) {
    throw OutOfReach("it has too many roots, exponentials and logarithms for the prover");
  }
  return made(*this, 0, fmpz_mpoly_gen, static_cast<slong>(x));
}

Ring& Polynomial::ring() const { return *storage_->ring; }
std::size_t Polynomial::size() const { return static_cast<std::size_t>(storage_->value->length); }
const std::vector<Variable>& Polynomial::variables() const { return storage_->variables; }
long Polynomial::degree(Variable x) const { return std::max<long>(storage_->degrees[x], 0); }

std::optional<Variable> Polynomial::as_variable() const {
  const bool is_one = fmpz_mpoly_is_gen(storage_->value, -1, storage_->context()) != 0;
  return is_one ? std::optional(variables().front()) : std::nullopt;
}

const std::vector<Term>& Polynomial::terms() const {
  if (storage_->terms.size() != size()) {
    ring().budget().spend(cost_of_decoding * size());
    std::vector<slong> exponents(ring().size());
    for (slong i = 0; i < storage_->value->length; ++i) {
      fmpz_mpoly_get_term_exp_si(exponents.data(), storage_->value, i, storage_->context());
      slong scale = 0;
      const double mantissa = fmpz_get_d_2exp(&scale, storage_->value->coeffs + i);
      Term& term = storage_->terms.emplace_back();
      term.coefficient = std::ldexp(mantissa, static_cast<int>(scale));
      for (const Variable x : variables()) {
        if (exponents[x] > 0) {
          term.powers.push_back({x, exponents[x]});
        }
      }
    }
  }
  return storage_->terms;
}

Rational Polynomial::coefficient(std::size_t term) const {
  return rational_of(storage_->value->coeffs + term);
}

Polynomial Polynomial::monomial(std::size_t term) const {
  return made(ring(), 0, fmpz_mpoly_get_term_monomial, flint(*this), static_cast<slong>(term));
}

std::vector<Polynomial> Polynomial::coefficients(Variable x) const {
  std::vector<Polynomial> all;
  const auto variable = static_cast<slong>(x);
  for (ulong k = 0; k <= static_cast<ulong>(degree(x)); ++k) {
    all.push_back(
        made(ring(), size(), fmpz_mpoly_get_coeff_vars_ui, flint(*this), &variable, &k, 1));
  }
  return all;
}

Factorisation Polynomial::factors() const {
  if (is_constant()) {
    return {is_zero() ? Rational() : coefficient(0), {}};
  }
  auto& known = ring().storage().factorisations;
  ring().budget().spend(cost_of_a_call + size());
  if (const auto found = known.find(*this); found != known.end()) {
    return found->second;
  }
  Factorisation result = factorise(*this);
  for (const Factorisation::Factor& factor : result.factors) {
    known.emplace(factor.base, Factorisation{1, {{factor.base, 1}}});
  }
  known.emplace(*this, result);
  return result;
}

std::size_t Polynomial::hash() const {
  constexpr std::size_t prime = 1'000'003;
  std::size_t hash = size();
  for (const slong degree : storage_->degrees) {
    hash = hash * prime + static_cast<std::size_t>(degree);
  }
  for (std::size_t i = 0; i < std::min<std::size_t>(size(), 8); ++i) {
    hash = hash * prime + fmpz_fdiv_ui(storage_->value->coeffs + i, prime);
  }
  return hash;
}

bool operator==(const Polynomial& a, const Polynomial& b) {
  return flint(a) == flint(b) || fmpz_mpoly_equal(flint(a), flint(b), a.storage().context()) != 0;
}

Polynomial operator-(const Polynomial& a) {
  return made(a.ring(), weight(a), fmpz_mpoly_neg, flint(a));
}
Polynomial operator+(const Polynomial& a, const Polynomial& b) {
  const std::uint64_t cost = cost_of_a_sum * (weight(a) + weight(b));
  return made(a.ring(), cost, fmpz_mpoly_add, flint(a), flint(b));
}
Polynomial operator-(const Polynomial& a, const Polynomial& b) {
  const std::uint64_t cost = cost_of_a_sum * (weight(a) + weight(b));
  return made(a.ring(), cost, fmpz_mpoly_sub, flint(a), flint(b));
}
Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  const std::uint64_t cost = cost_of_a_sum * weight(a) * weight(b);
  return made(a.ring(), cost, fmpz_mpoly_mul, flint(a), flint(b));
}

Polynomial power(const Polynomial& a, long exponent) {
  if (exponent <= 1) {
    return exponent == 1 ? a : a.ring().integer(1);
  }
  const Polynomial half = power(a, exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * a;
}

std::pair<Polynomial, Polynomial> without_common_factor(const Polynomial& a, const Polynomial& b) {
  const auto* context = a.storage().context();
  if (fmpz_mpoly_is_one(flint(a), context) != 0 || fmpz_mpoly_is_one(flint(b), context) != 0) {
    return {a, b};
  }
  Ring& ring = a.ring();
  const bool is_easy = a.size() <= 1 || b.size() <= 1;
  ring.budget().spend(cost_of_a_call +
                      (is_easy ? cost_of_decoding : cost_of_a_divisor) * (weight(a) + weight(b)));
  Polynomial::Storage divisor(ring);
  auto first = std::make_shared<Polynomial::Storage>(ring);
  auto second = std::make_shared<Polynomial::Storage>(ring);
  if (fmpz_mpoly_gcd_cofactors(divisor.value, first->value, second->value, flint(a), flint(b),
                               context) == 0) {
    Budget::exceed();
  }
  return {finished(std::move(first)), finished(std::move(second))};
}

Polynomial cleared_value(const std::vector<Polynomial>& c, const Polynomial& top,
                         const Polynomial& bottom) {
  Polynomial sum = c.back();
  Polynomial scale = top.ring().integer(1);
  for (auto k = c.rbegin() + 1; k != c.rend(); ++k) {
    scale = scale * bottom;
    sum = sum * top + *k * scale;
  }
  return sum;
}

}  // namespace reprove::proof
