// The proofs of Lemmas 3.1 and 3.2.
//
// Several of their inequalities are positive multiples of det P > 0, and so all true. That such a
// step is right shows in the multiple.
#include "obesity2014/formulas.hpp"
#include "social_epidemic/proof.hpp"

namespace reprove::obesity2014 {
namespace {

// The last part of the proof of Lemma 3.1: p₁₁p₂₂ > p₁₂².
void check_minor(Check& check, const LinearTrial& t) {
  const ClosedForms& k = t.k;
  const Expr &c = k.c, &a12 = k.a12, &a21 = k.a21, &h11 = k.hat11, &h22 = k.hat22;
  const Expr &Z = k.Z, &Tr = k.trace;
  const Expr p12 = t.model.p(1, 2);
  const Expr det_P = det(t.model.P());
  const Expr B = named("B", h11 * h22 - a12 * a21);
  const Domain& domain = t.lemma_3_1;

  const Expr product = (c + 2 * a21 * p12) * (1 + 2 * a12 * p12) / (4 * h11 * h22);
  check.formula("eq-3.19.minor", domain,
                equal(product - square(p12), det_P) && product > square(p12));
  check.formula(
      "eq-3.19.quadratic", domain,
      equal(c - (4 * B * square(p12) - 2 * (a21 + c * a12) * p12), 4 * h11 * h22 * det_P) && B > 0);

  const Expr top = a21 * h11 + c * a12 * h22;
  const Expr multiple = 4 * square(Z) * h11 * h22 * det_P;
  check.formula("eq-3.19.substituted", domain,
                equal(c * square(Z) - (B * square(top) - (a21 + c * a12) * top * Z), multiple));
  check.formula(
      "eq-3.19.expanded", domain,
      equal(square(c) * square(a12) * h22 * (Z - B * h22) +
                c * h11 * h22 * (Z * Tr - 2 * a12 * a21 * B) + square(a21) * h11 * (Z - B * h11),
            multiple));

  const Expr first = h11 * (Z - B * h11);
  check.formula(
      "eq-3.19.first", domain,
      equal({h11 * (Tr * h11 * h22 - a12 * a21 * (h11 + h22) - (h11 * h22 - a12 * a21) * h11),
             h11 * (Tr * h11 * h22 - a12 * a21 * h22 - square(h11) * h22),
             h11 * h22 * (Tr * h11 - a12 * a21 - square(h11)),
             h11 * h22 * ((Tr - h11) * h11 - a12 * a21),
             h11 * h22 * ((k.a22 - k.delta1) * h11 - a12 * a21)},
            std::vector<Expr>(5, first)) &&
          first > 0);
  const Expr second = h22 * (Z - B * h22);
  check.formula("eq-3.19.second", domain,
                equal(h11 * h22 * ((k.a11 - k.delta2) * h22 - a12 * a21), second) && second > 0 &&
                    Z * Tr - 2 * a12 * a21 * B > 0);
}

}  // namespace

void check_lyapunov_matrix(Check& check, const LinearTrial& t) {
  const ClosedForms& k = t.k;
  const Expr &c = k.c, &a12 = k.a12, &a21 = k.a21, &h11 = k.hat11, &h22 = k.hat22;
  const Expr &Z = k.Z, &Tr = k.trace;
  const Expr p11 = t.model.p(1, 1), p12 = t.model.p(1, 2), p22 = t.model.p(2, 2);
  const Expr model_Z = det(t.model.second_moments()) / 4;
  const social_epidemic::Proof proof(k, t.model);
  const Domain& domain = t.any_noise;

  check.formula("eq-3.8", domain, proof.matrix_equation(t.p.sigma1, t.p.sigma2));
  check.formula("eq-3.9.generator", proof.trials(domain), proof.generator_without_memory());
  check.formula(
      "eq-3.10", domain,
      equal({2 * (p11 * k.a11 + p12 * a21 + p11 * k.delta1),
             2 * (p12 * a12 + p22 * k.a22 + p22 * k.delta2), p11 * a12 + p12 * Tr + p22 * a21},
            {-c, -1, 0}));
  check.formula("eq-3.11", domain, equal(lyapunov_matrix(k), t.model.P()) && equal(Z, model_Z));
  check.formula("eq-3.13", domain,
                equal({Tr * h11 * h22 - a12 * a21 * (h11 + h22) + a12 * a21 * h22,
                       (Tr * h22 - a12 * a21) * h11, (k.A2 - abs(Tr) * k.delta2) * h11},
                      std::vector<Expr>(3, model_Z + a12 * a21 * h22)));
  check.formula("eq-3.14", domain,
                equal((k.A1 - abs(Tr) * k.delta1) * h22, model_Z + a12 * a21 * h11));
  check.formula("eq-3.15", domain.where(!equal(h11, 0)),
                equal({-(c * Z + a21 * (c * a12 * h22 + a21 * h11)) / (2 * Z * h11),
                       -(c * (Z + a12 * a21 * h22) + square(a21) * h11) / (2 * Z * h11),
                       -(c * (k.A2 - abs(Tr) * k.delta2) + square(a21)) / (2 * Z)},
                      {p11, p11, p11}));
  check.formula("eq-3.16", domain,
                equal(-(k.A1 - abs(Tr) * k.delta1 + c * square(a12)) / (2 * Z), p22));
}

void check_lemma_3_1(Check& check, const LinearTrial& t) {
  const ClosedForms& k = t.k;
  const Expr &a11 = k.a11, &a12 = k.a12, &a21 = k.a21, &a22 = k.a22, &A1 = k.A1, &A2 = k.A2;
  const Expr T = named("abs(Tr)", abs(trace(t.model.A())));
  const Expr D = named("det", det(t.model.A()));

  check.formula("eq-3.16.product", t.any_noise,
                equal({(D + square(a11)) * (D + square(a22)),
                       (D + square(a11) + square(a22)) * D + square(a11) * square(a22),
                       (square(T) - (a11 * a22 + a12 * a21)) * D + square(a11) * square(a22),
                       square(T) * D + square(a12) * square(a21)},
                      std::vector<Expr>(4, A1 * A2)) &&
                    A1 * A2 >= square(T) * D);
  check.formula("eq-3.17", t.any_noise, T * D / A1 <= A2 / T && T * D / A2 <= A1 / T);

  const Domain& domain = t.lemma_3_1;
  check.formula("eq-3.17.gaps", domain,
                equal({-a12 * a21 * abs(a22), -a12 * a21 * abs(a11)},
                      {T * D - abs(a11) * A2, T * D - abs(a22) * A1}) &&
                    -a12 * a21 >= 0);
  check.formula("eq-3.18", domain, abs(a11) <= T * D / A2 && abs(a22) <= T * D / A1);
  check.formula("eq-3.19", domain, k.delta1 < A1 / T && k.delta2 < A2 / T);
  check.formula("eq-3.19.signs", domain, k.Z < 0 && t.model.p(1, 1) > 0 && t.model.p(2, 2) > 0);
  check_minor(check, t);
}

void check_lemma_3_2(Check& check, const LinearTrial& t) {
  const ClosedForms& k = t.k;
  const Expr &a11 = k.a11, &a12 = k.a12, &a21 = k.a21, &a22 = k.a22, &A1 = k.A1, &A2 = k.A2;
  const Expr &c = k.c, &d1 = k.delta1, &d2 = k.delta2, &h11 = k.hat11, &h22 = k.hat22;
  const Expr Tr = named("Tr", trace(t.model.A()));
  const Expr T = abs(Tr);
  const Expr D = named("det", det(t.model.A()));
  const Domain& domain = t.lemma_3_2;

  const auto bounds_A = [&](const Expr& Ai, const Expr& aii) {
    return equal(a11 * a22 - a12 * a21 + square(aii), Ai) && Ai <= aii * Tr;
  };
  check.formula("eq-3.21.bound", domain, bounds_A(A1, a11) && bounds_A(A2, a22));
  const auto chain = [&](const Expr& di, const Expr& Ai, const Expr& aii) {
    return di < D / T && D / T <= Ai / T && Ai / T <= abs(aii);
  };
  check.formula("eq-3.22", domain, chain(d1, A1, a11) && chain(d2, A2, a22));

  const Expr Z = det(t.model.second_moments()) / 4;
  const Expr above = -T * D + (A1 + A2) * D / T;
  check.formula(
      "eq-3.23", domain,
      equal({Tr * (a11 + d1) * (a22 + d2) - a12 * a21 * (Tr + d1 + d2),
             Tr * D + Tr * d1 * a22 + Tr * d2 * a11 + Tr * d1 * d2 - a12 * a21 * (d1 + d2),
             -T * D + A2 * d1 + A1 * d2 - T * d1 * d2},
            {Z, Z, Z}) &&
          above > Z &&
          equal({-(square(T) - A1 - A2) * D / T, -2 * a12 * a21 * D / T}, {above, above}) &&
          above < 0);

  const Expr multiple = 4 * square(Z) * det(t.model.P());
  check.formula("eq-3.23.minor", domain,
                equal((c * (A2 - T * d2) + square(a21)) * (A1 - T * d1 + c * square(a12)) -
                          square(c * a12 * h22 + a21 * h11),
                      multiple));
  const Expr expanded = square(c) * square(a12) * (D - T * d2 + square(a22) - square(h22)) +
                        square(a21) * (D - T * d1 + square(a11) - square(h11)) +
                        c * ((A1 - T * d1) * (D - T * d2) + square(a22) * (D - T * d1) + square(D) +
                             2 * a12 * a21 * (a11 * a22 - h11 * h22));
  check.formula(
      "eq-3.24", domain,
      equal(expanded, multiple) && expanded > 0 && abs(a11) >= abs(h11) && abs(a22) >= abs(h22));
}

}  // namespace reprove::obesity2014
