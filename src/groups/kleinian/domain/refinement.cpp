#include "groups/kleinian/domain/refinement.hpp"

#include <algorithm>
#include <memory>
#include <mutex>

#include "groups/kleinian/domain/construction.hpp"
#include "matpick/monitor.hpp"

#include MATPICK_ARB_HEADER(acb.h)
#include MATPICK_ARB_HEADER(acb_mat.h)

namespace matpick::kleinian {
namespace {

/// So many steps in a row may fail to gain a bit.
constexpr int most_stalls = 4;

class AcbMatrix {
 public:
  AcbMatrix(std::size_t rows, std::size_t columns) {
    acb_mat_init(value_, static_cast<slong>(rows), static_cast<slong>(columns));
  }
  ~AcbMatrix() { acb_mat_clear(value_); }
  AcbMatrix(const AcbMatrix&) = delete;
  AcbMatrix& operator=(const AcbMatrix&) = delete;

  acb_mat_struct* get() { return value_; }
  acb_ptr operator()(std::size_t i, std::size_t j) { return acb_mat_entry(value_, i, j); }

 private:
  acb_mat_t value_;
};

/// A number and its derivative.
struct Jet {
  ArbComplex value;
  ArbComplex slope;

  explicit Jet(ArbComplex x, ArbComplex dx = 0) : value(std::move(x)), slope(std::move(dx)) {}
  friend Jet operator-(const Jet& x) { return Jet(-x.value, -x.slope); }
  friend Jet operator+(const Jet& x, const Jet& y) {
    return Jet(x.value + y.value, x.slope + y.slope);
  }
  friend Jet operator*(const Jet& x, const Jet& y) {
    return Jet(x.value * y.value, x.value * y.slope + x.slope * y.value);
  }
};

/// The derivative of a power along one entry.
ArbMatrix2 power_slope(const ArbMatrix2& m, const mpz_class& exponent, std::size_t entry) {
  const auto jet = [&](const ArbComplex& x, std::size_t k) { return Jet(x, k == entry ? 1 : 0); };
  const auto [a, b, c, d] =
      power(Matrix2<Jet>{jet(m.a, 0), jet(m.b, 1), jet(m.c, 2), jet(m.d, 3)}, exponent);
  return {a.slope, b.slope, c.slope, d.slope};
}

/// A word's derivatives along all entries of all generators, and last its value.
std::vector<ArbMatrix2> linearised(const Word& word, const std::vector<ArbMatrix2>& generators) {
  std::vector<ArbMatrix2> suffixes(word.size() + 1);
  std::vector<ArbMatrix2> factors(word.size());
  for (std::size_t k = word.size(); k-- > 0;) {
    factors[k] = power(generators[word[k].generator - 1], word[k].exponent);
    suffixes[k] = midpoint(factors[k] * suffixes[k + 1]);
  }
  std::vector<ArbMatrix2> result(4 * generators.size(), {0, 0, 0, 0});
  ArbMatrix2 prefix;
  for (std::size_t k = 0; k < word.size(); ++k) {
    check_cancelled();
    const std::size_t number = word[k].generator - 1;
    for (std::size_t entry = 0; entry < 4; ++entry) {
      ArbMatrix2& sum = result[4 * number + entry];
      sum =
          sum + prefix * power_slope(generators[number], word[k].exponent, entry) * suffixes[k + 1];
    }
    prefix = midpoint(prefix * factors[k]);
  }
  result.push_back(prefix);
  return result;
}

/// The generators that the faces are spelled in, which alone are unknowns.
struct Unknowns {
  std::vector<std::size_t> members{};  ///< Their places among all generators, from 0.
  std::vector<Word> spellings{};       ///< Every generator, as a word in the members.
  std::vector<Word> relations{};
};

Unknowns unknowns_of(const Domain& domain, std::size_t generators) {
  Unknowns basis{.spellings = std::vector<Word>(generators)};
  std::vector<bool> is_member(generators + 1);
  for (const Face& face : domain.faces) {
    for (const Letter& letter : face.word) is_member[letter.generator] = true;
  }
  for (std::size_t k = 0; k < generators; ++k) {
    if (!is_member[k + 1]) continue;
    basis.members.push_back(k);
    basis.spellings[k] = {{basis.members.size(), 1}};
  }
  // Any other generator occurs in one relation, once: the one that reduces it through the faces.
  for (Word relation : domain.relations) {
    const auto other = std::ranges::find_if(
        relation, [&](const Letter& letter) { return !is_member[letter.generator]; });
    if (other == relation.end()) {
      basis.relations.push_back(substitute(relation, basis.spellings));
      continue;
    }
    std::rotate(relation.begin(), other + 1, relation.end());
    const Letter last = relation.back();
    relation.pop_back();
    basis.spellings[last.generator - 1] =
        substitute(last.exponent > 0 ? inverse(relation) : relation, basis.spellings);
  }
  return basis;
}

/// The iterates are a fixed sequence, so every precision sees the same limit. Threads may share it.
class NewtonIteration {
 public:
  NewtonIteration(const Domain& domain, const Unknowns& basis, const std::vector<ArbMatrix2>& given)
      : relations_(basis.relations),
        is_real_(domain.group.dimension == 2),
        presumed_bits_(domain.group.digits.value_or(0) * bits_per_digit),
        iterates_(1) {
    for (const CuspPoint& point : domain.cusp_points) {
      parabolics_.push_back(substitute(point.translations[0], basis.spellings));
    }
    parabolics_ = distinct_relators(parabolics_);
    for (const std::size_t k : basis.members) iterates_[0].generators.push_back(given[k]);
  }

  /// The limit, if the steps go on converging until it is known to that precision.
  std::optional<std::vector<ArbMatrix2>> limit(Precision precision) {
    const std::lock_guard lock(mutex_);
    const auto bits = static_cast<double>(precision);
    while (iterates_.back().bits < bits) {
      if (stalls_ > most_stalls) return std::nullopt;
      step();
    }
    std::vector<ArbMatrix2> result = std::ranges::find_if(iterates_, [&](const Iterate& x) {
                                       return x.bits >= bits;
                                     })->generators;
    for (ArbMatrix2& m : result) {
      const auto all = parts(m);
      for (std::size_t k = 0; k < all.size(); ++k) {
        arb_set_round(all[k]->get(), all[k]->get(), precision);
        all[k]->set_precision(precision);
        if (!is_real_ || k % 2 == 0) arb_add_error_2exp_si(all[k]->get(), -precision);
      }
    }
    return result;
  }

 private:
  struct Iterate {
    std::vector<ArbMatrix2> generators;
    double bits = 0;  ///< The limit is estimated to be within 2^−bits.
  };
  /// The gradient of an equation's left side, and last its value.
  using Equation = std::vector<ArbComplex>;

  [[nodiscard]] std::vector<Equation> equations(const std::vector<ArbMatrix2>& generators) const {
    std::vector<Equation> result;
    for (std::size_t k = 0; k < generators.size(); ++k) {
      const ArbMatrix2& m = generators[k];
      Equation& row = result.emplace_back(4 * generators.size() + 1);
      std::ranges::copy(std::array{m.d, -m.c, -m.b, m.a}, &row[4 * k]);
      row.back() = m.determinant() - 1;
    }
    const auto add = [&](const std::vector<ArbMatrix2>& terms, const auto& part) {
      std::ranges::transform(terms, std::back_inserter(result.emplace_back()), part);
    };
    for (const Word& relation : relations_) {
      const std::vector<ArbMatrix2> terms = linearised(relation, generators);
      add(terms, [](const ArbMatrix2& m) { return m.a - m.d; });
      add(terms, [](const ArbMatrix2& m) { return m.b; });
      add(terms, [](const ArbMatrix2& m) { return m.c; });
    }
    for (const Word& parabolic : parabolics_) {
      add(linearised(parabolic, generators), [](const ArbMatrix2& m) { return trace(m); });
      ArbComplex& value = result.back().back();
      value -= value.re.to_double() < 0 ? -2 : 2;
    }
    return result;
  }

  void step() {
    const auto precision = static_cast<Precision>(3 * presumed_bits_) + 256;
    std::vector<ArbMatrix2> generators = iterates_.back().generators;
    for (ArbMatrix2& m : generators) {
      m = midpoint(m);
      for (ArbReal* part : parts(m)) part->set_precision(precision);
    }
    const std::vector<Equation> rows = equations(generators);
    const std::size_t unknowns = 4 * generators.size();

    // Rows with long gradients are scaled to about 1.
    AcbMatrix jacobian(rows.size(), unknowns);
    AcbMatrix residual(rows.size(), 1);
    double log2_residual = -presumed_bits_ - 32;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      double scale = 0;
      for (const ArbComplex& z : rows[i]) scale = std::max(scale, log2_size({z, 0, 0, 0}));
      log2_residual = std::max(log2_residual, log2_size({rows[i].back(), 0, 0, 0}) - scale);
      for (std::size_t j = 0; j <= unknowns; ++j) {
        acb_ptr entry = j < unknowns ? jacobian(i, j) : residual(i, 0);
        acb_set_arb_arb(entry, rows[i][j].re.get(), rows[i][j].im.get());
        acb_mul_2exp_si(entry, entry, -static_cast<slong>(scale));
      }
    }
    AcbMatrix adjoint(unknowns, rows.size());
    AcbMatrix normal(unknowns, unknowns);
    AcbMatrix gradient(unknowns, 1);
    acb_mat_conjugate_transpose(adjoint.get(), jacobian.get());
    acb_mat_approx_mul(normal.get(), adjoint.get(), jacobian.get(), precision);
    acb_mat_approx_mul(gradient.get(), adjoint.get(), residual.get(), precision);
    // The damping lies between the residual and its square, where convergence stays superlinear.
    const ArbReal damping = ldexp(ArbReal(1), static_cast<slong>(log2_residual * 4 / 3));
    for (std::size_t k = 0; k < unknowns; ++k)
      acb_add_arb(normal(k, k), normal(k, k), damping.get(), precision);
    check_cancelled();
    AcbMatrix change(unknowns, 1);
    if (acb_mat_approx_solve(change.get(), normal.get(), gradient.get(), precision) == 0) {
      stalls_ = most_stalls + 1;
      return;
    }

    double bits = std::min(presumed_bits_, -log2_residual);
    for (std::size_t k = 0; k < generators.size(); ++k) {
      ArbMatrix2 shift;
      const auto all = parts(shift);
      for (std::size_t j = 0; j < all.size(); j += is_real_ ? 2 : 1) {
        acb_srcptr entry = change(4 * k + j / 2, 0);
        arb_get_mid_arb(all[j]->get(), j % 2 == 0 ? acb_realref(entry) : acb_imagref(entry));
      }
      bits = std::min(bits, -log2_size(shift));
      generators[k] = midpoint(generators[k] + -shift);
    }
    stalls_ = bits > best_bits_ + 1 ? 0 : stalls_ + 1;
    // Once a step has gained half as many bits again as the one before, each later one does.
    const double growth = best_bits_ > 48 && bits > 1.55 * best_bits_ ? 1.5 : 1;
    best_bits_ = std::max(best_bits_, bits);
    presumed_bits_ = std::max(2 * bits, 32.0);
    iterates_.push_back({std::move(generators), growth * bits});
  }

  std::vector<Word> relations_;
  std::vector<Word> parabolics_;
  bool is_real_;
  double presumed_bits_;  // The accuracy that the last iterate may have.
  double best_bits_ = 0;
  int stalls_ = 0;
  std::vector<Iterate> iterates_;
  std::mutex mutex_;
};

}  // namespace

std::optional<Refinement> refine(const Domain& domain) {
  const std::vector<ArbMatrix2> given = domain.group.generators(domain.group.precision);
  const Unknowns basis = unknowns_of(domain, given.size());
  if (basis.members.empty() || basis.members.size() > max_refined_generators) return std::nullopt;
  Group group = domain.group;
  // Coincidences that no relation forces now fail by about the last digit, and must be told from 0.
  const auto digit_bits = static_cast<Precision>(group.digits.value_or(0) * bits_per_digit);
  group.precision = Group().precision + digit_bits / 16 * 64;
  group.digits.reset();
  const auto iteration = std::make_shared<NewtonIteration>(domain, basis, given);
  if (!iteration->limit(group.precision)) return std::nullopt;
  group.generators = [iteration, basis, given](Precision precision) {
    const auto members = iteration->limit(precision);
    if (!members) {
      throw Error("Newton's method cannot refine the generators this far; give exact entries",
                  Error::Kind::runtime);
    }
    std::vector<ArbMatrix2> result;
    for (std::size_t k = 0; k < given.size(); ++k) {
      const ArbMatrix2 m = evaluate(basis.spellings[k], *members);
      result.push_back(norm2(rough(m + given[k])) < 1 ? -m : m);
    }
    return result;
  };

  const std::vector<ArbMatrix2> refined = group.generators(group.precision);
  double log2_shift = -static_cast<double>(group.precision);
  for (std::size_t k = 0; k < given.size(); ++k) {
    log2_shift = std::max(log2_shift, log2_size(given[k] + -refined[k]) + 0.5);
  }
  std::optional<Domain> result = nearby_domain(group, domain);
  if (!result || result->volume.has_value() != domain.volume.has_value() ||
      result->cusps != domain.cusps) {
    return std::nullopt;
  }
  return Refinement{std::move(*result), log2_shift / bits_per_digit};
}

}  // namespace matpick::kleinian
