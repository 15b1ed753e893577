// Statistics of entries in a finite field, and of integer entries modulo a prime.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <string>

#include "audit/statistics/geometry.hpp"

namespace matpick::auditing {

inline constexpr std::array<long, 16> audited_primes = {2,  3,  5,  7,  11, 13, 17, 19,
                                                        23, 29, 31, 37, 41, 43, 47, 53};

inline long residue_of(const Integer& value, long modulus) {
  return static_cast<long>(fmpz_fdiv_ui(value.get(), static_cast<ulong>(modulus)));
}

/// Adds a categorical statistic as one part of the test of residues modulo p. The primes from 7 on
/// share a test, and their limit laws are used for fewer draws.
void add_residue_part(NullModel& model, long p, const std::string& part, Statistic statistic);

/// The same for a number whose residues have those chances.
void add_residue_part(NullModel& model, long p, const std::string& part,
                      std::function<Integer(const Observation&)> number,
                      const std::vector<double>& chances, double max_draws);

/// The number for scalar `index` of a draw.
inline auto scalar_at(std::size_t index) {
  return [index](const Observation& seen) { return seen.draw->integers[index]; };
}

/// For a number that is exactly uniform from 0 to range − 1, classed by its `high` or its low part.
Statistic index_statistic(std::string name, const Integer& range,
                          std::function<Integer(const Observation&)> number, bool high = true);

/// For a slice of integers that is uniform modulo q: on all vectors if `with_zero`, else on those
/// that are not zero. Its first entries are the digits of a number in base q.
Statistic vector_statistic(std::string name, const Integer& q, Slice slice, bool high,
                           bool with_zero, double max_draws);

/// For the first `count` integers, if modulo a small m they are uniform on the lists that `allowed`
/// accepts.
Statistic residue_statistic(std::string name, unsigned m, std::size_t count,
                            const std::function<bool(const std::vector<long>&)>& allowed,
                            double max_draws);

}  // namespace matpick::auditing
