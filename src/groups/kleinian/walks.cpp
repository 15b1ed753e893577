#include "groups/kleinian/walks.hpp"

#include <algorithm>
#include <array>

#include "core/rings/entry_ring.hpp"
#include "groups/kleinian/exact/exact_group.hpp"
#include "groups/kleinian/orbit/entry_writer.hpp"
#include "groups/walks/decimal_words.hpp"
#include "groups/walks/exact_generators.hpp"
#include "groups/walks/exact_words.hpp"
#include "groups/walks/walk.hpp"

namespace matpick::kleinian {
namespace {

walks::WordGroup words_in_decimals(const Group& group, const Query& query,
                                   const walks::Walk& walk) {
  const auto generators = [enclosures = group.generators](Precision precision) {
    std::vector<walks::BallMatrix> result;
    for (const ArbMatrix2& m : enclosures(precision)) {
      const std::array entries{m.a, m.b, m.c, m.d};
      result.push_back(
          walks::BallMatrix::of(2, precision, [&](std::size_t k) { return entries[k]; }));
    }
    return result;
  };
  return walks::decimal_words(generators, group.ring, query.digits(), walk);
}

walks::WordGroup words_in_field(const Group& group, const walks::Walk& walk) {
  const FieldNumbers entries = exact_entries(group);
  return walks::exact_words(entries.field->polynomial(), walks::exact_matrices(entries, 2),
                            group.exact->layout(), walk);
}

walks::WordGroup words_over_quadratic_ring(const Group& group, const walks::Walk& walk) {
  const long d = group.quadratic_d;
  const ArbComplex omega = quadratic_generator(d, group.precision);
  const auto row_of = [&](const ArbComplex& left, const ArbComplex& right) {
    ExactRow row;
    for (const ArbComplex& entry : {left, right}) {
      const ArbReal y = entry.im / omega.im;
      row.numerators.push_back((entry.re - y * omega.re).round_midpoint());
      row.numerators.push_back(y.round_midpoint());
    }
    return row;
  };
  std::vector<ExactRows> generators;
  for (const ArbMatrix2& m : group.generators(group.precision))
    generators.push_back({row_of(m.a, m.b), row_of(m.c, m.d)});
  Layout layout = Layout::matrix(Ring::quadratic, Storage::big, 2);
  layout.quadratic_d = d;
  return walks::exact_words(ring_of(layout)->polynomial, generators, layout, walk);
}

}  // namespace

std::unique_ptr<Sampler> make_walk(const Group& group, const Query& query) {
  const walks::Walk walk = walks::Walk::of(query);
  walks::WordGroup words = group.ring == Ring::quadratic ? words_over_quadratic_ring(group, walk)
                           : group.exact                 ? words_in_field(group, walk)
                                                         : words_in_decimals(group, query, walk);
  words.plan.details["generators"] = generator_json(group, query.digits());
  return walks::make_word_walk(std::move(words), walk);
}

std::unique_ptr<Sampler> make_congruence_walk(const Group& group, bool has_minus_one,
                                              const Query& query) {
  walks::GeneratedGroup generated{{.size = 2}};
  std::vector<IntegerMatrix>& kept = generated.given;
  const auto whole = [](const ArbComplex& z) { return z.re.round_midpoint().to_mpz(); };
  for (const ArbMatrix2& m : group.generators(group.precision)) {
    const auto is_kept = [&](const ArbMatrix2& n) {
      const IntegerMatrix matrix{{whole(n.a), whole(n.b)}, {whole(n.c), whole(n.d)}};
      return matrix == IntegerMatrix::identity(2) || std::ranges::find(kept, matrix) != kept.end();
    };
    if (std::ranges::none_of(std::array{m, -m, m.adjugate(), -m.adjugate()}, is_kept))
      kept.push_back({{whole(m.a), whole(m.b)}, {whole(m.c), whole(m.d)}});
  }
  const auto squares_to_minus_one = [](const IntegerMatrix& m) { return m(0, 0) + m(1, 1) == 0; };
  if (has_minus_one && std::ranges::none_of(kept, squares_to_minus_one))
    kept.push_back({{-1, 0}, {0, -1}});
  return walks::make_walk(generated, walks::Walk::of(query));
}

}  // namespace matpick::kleinian
