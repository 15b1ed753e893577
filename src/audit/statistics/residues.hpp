// Statistics of entries in a finite field, and of integer entries modulo a prime.
#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "audit/statistics/geometry.hpp"

namespace matpick::auditing {

/// For a number that is exactly uniform from 0 to range − 1, classed by its `high` or its low part.
Statistic index_statistic(std::string name, const Integer& range,
                          std::function<Integer(const Observation&)> number, bool high = true);

/// For a line of integers that is uniform modulo q: on all vectors if `with_zero`, else on those
/// that are not zero. Its first entries are the digits of a number in base q.
Statistic vector_statistic(std::string name, const Integer& q, Slice line, bool high,
                           bool with_zero, double max_draws);

/// For the first `count` integers, if modulo a small m they are uniform on the lists that `allowed`
/// accepts.
Statistic residue_statistic(std::string name, unsigned m, std::size_t count,
                            const std::function<bool(const std::vector<long>&)>& allowed,
                            double max_draws);

}  // namespace matpick::auditing
