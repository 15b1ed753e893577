// The public reductions: rational points in and out, integer Gram matrices within.
#include <algorithm>
#include <string>

#include "higher_rank/minkowski.hpp"
#include "higher_rank/siegel.hpp"
#include "higher_rank/spaces.hpp"
#include "higher_rank/with_fplll.hpp"

namespace matpick {
namespace higher_rank {
namespace {

constexpr std::size_t largest_lll_size = 128;
constexpr std::size_t largest_lll_genus = 32;

void check_limit(std::size_t size, std::size_t most, const std::string& what, const char* advice) {
  if (size > most) throw Error(what + " " + std::to_string(most) + advice);
}

/// Of ±matrix, the one whose first nonzero entry is positive, if they have one determinant.
IntegerMatrix with_usual_sign(const Matrix<Integer>& change) {
  const bool negates =
      change.rows() % 2 == 0 && std::ranges::find_if(change.entries(), &Integer::sign)->sign() < 0;
  return map_entries<mpz_class>(change,
                                [&](const Integer& x) { return (negates ? -x : x).to_mpz(); });
}

template <typename Reduce>
Reduced<RationalMatrix> reduce_gram(const RationalMatrix& gram, const Reduce& reduce) {
  check_point(gram);
  const Fraction given = Fraction::of(gram);
  MovedGram moved = reduce(given.numerator);
  if (determinant_of(moved.change).sign() < 0) {
    const std::size_t negated = gram.rows() % 2 == 1 ? gram.rows() : 1;
    for (std::size_t i = 0; i < negated; ++i) moved.negate(i);
  }
  return {with_usual_sign(moved.change), Fraction{moved.gram, given.denominator}.to_rational()};
}

Reduced<SiegelPoint> reduce_siegel_point(const SiegelPoint& point, SiegelDomain domain) {
  check_point(point);
  const Fraction given = Fraction::of(gram_of(point));
  MovedGram moved{Matrix<Integer>::identity(given.numerator.rows()), given.numerator};
  // A first round leaves a point that is already in the domain where it is.
  if (!settle(moved, domain, 1)) moved = siegel(given.numerator, domain);
  return {with_usual_sign(moved.change),
          siegel_point_of(Fraction{moved.gram, given.denominator}.to_rational())};
}

}  // namespace
}  // namespace higher_rank

Reduced<RationalMatrix> minkowski_reduce(const RationalMatrix& gram) {
  higher_rank::check_limit(gram.rows(), higher_rank::largest_minkowski_size,
                           "Minkowski reduction takes exponential time, and is limited to size",
                           "; try --method lll");
  return higher_rank::reduce_gram(gram, higher_rank::minkowski);
}

Reduced<RationalMatrix> lll_reduce(const RationalMatrix& gram) {
  higher_rank::check_limit(gram.rows(), higher_rank::largest_lll_size, "LLL is limited to size",
                           "");
  return higher_rank::reduce_gram(gram, higher_rank::lll_with_fplll);
}

Reduced<SiegelPoint> siegel_reduce(const SiegelPoint& point) {
  higher_rank::check_limit(point.real.rows(), 2, "no exact Siegel domain is known past genus",
                           "; try --method lll");
  return higher_rank::reduce_siegel_point(point, higher_rank::SiegelDomain::exact);
}

Reduced<SiegelPoint> lll_reduce(const SiegelPoint& point) {
  higher_rank::check_limit(point.real.rows(), higher_rank::largest_lll_genus,
                           "symplectic LLL is limited to genus", "");
  return higher_rank::reduce_siegel_point(point, higher_rank::SiegelDomain::lll);
}

}  // namespace matpick
