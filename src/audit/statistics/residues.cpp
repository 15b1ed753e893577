#include "audit/statistics/residues.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace matpick::auditing {

void add_residue_part(NullModel& model, long p, const std::string& part, Statistic statistic) {
  statistic.name = "residues modulo " + (p < 7 ? std::to_string(p) : "7 to 53");
  statistic.part = part + " modulo " + std::to_string(p);
  statistic.max_draws *= std::min(1.0, 7.0 / static_cast<double>(p));
  model.statistics.push_back(std::move(statistic));
}

void add_residue_part(NullModel& model, long p, const std::string& part,
                      std::function<Integer(const Observation&)> number,
                      const std::vector<double>& chances, double max_draws) {
  // Residues of one chance are of one kind, and as neighbours they are merged when draws are few.
  std::vector<std::size_t> residues(chances.size());
  std::iota(residues.begin(), residues.end(), 0);
  std::ranges::stable_sort(residues, {}, [&](std::size_t r) { return chances[r]; });
  Statistic statistic{.kind = Statistic::Kind::categorical, .max_draws = max_draws};
  std::vector<double> cells(chances.size());
  for (const std::size_t r : residues) {
    cells[r] = static_cast<double>(statistic.chances.size());
    statistic.chances.push_back(chances[r]);
  }
  statistic.value = [p, cells, number = std::move(number)](const Observation& seen) {
    return cells[residue_of(number(seen), p)];
  };
  add_residue_part(model, p, part, std::move(statistic));
}

Statistic index_statistic(std::string name, const Integer& range,
                          std::function<Integer(const Observation&)> number, bool high) {
  constexpr long most_cells = 64;
  const long cells = range <= 2 * most_cells ? range.to_int64() : most_cells;
  std::vector<double> members(cells, 1);
  if (range.bits() < 50) {
    const long total = range.to_int64();
    const auto start = [&](long cell) { return (cell * total + cells - 1) / cells; };
    for (long k = 0; k < cells; ++k) {
      const long count = high ? start(k + 1) - start(k) : (total - k + cells - 1) / cells;
      members[k] = static_cast<double>(count);
    }
  }
  const auto value = [=, number = std::move(number)](const Observation& seen) {
    const Integer index = number(seen);
    return (high ? floor_divide(index * cells, range) : modulo(index, cells)).to_double();
  };
  return {std::move(name), Statistic::Kind::categorical, value, unlimited, std::move(members)};
}

Statistic vector_statistic(std::string name, const Integer& q, Slice slice, bool high,
                           bool with_zero, double max_draws) {
  constexpr long least_range = 25;
  Integer range = q;
  std::size_t digits = 1;
  for (; digits < slice.count && range < least_range; ++digits) range *= q;
  const auto number = [=](const Observation& seen) {
    Integer result;
    for (std::size_t k = 0; k < digits; ++k) {
      result = result * q + modulo(seen.draw->integers[slice[k]], q);
    }
    return result;
  };
  Statistic statistic = index_statistic(std::move(name), range, number, high);
  statistic.max_draws = max_draws;
  if (!with_zero && range.bits() < 50) {  // Each number weighs 1 and stands for many vectors.
    statistic.chances[0] -= std::pow(q.to_double(), -static_cast<double>(slice.count - digits));
  }
  return statistic;
}

Statistic residue_statistic(std::string name, unsigned m, std::size_t count,
                            const std::function<bool(const std::vector<long>&)>& allowed,
                            double max_draws) {
  std::vector<double> chances(std::lround(std::pow(m, count)));
  std::vector<long> residues(count);
  for (std::size_t cell = 0; cell < chances.size(); ++cell) {
    for (std::size_t k = count, rest = cell; k-- > 0; rest /= m) {
      residues[k] = static_cast<long>(rest % m);
    }
    chances[cell] = allowed(residues) ? 1 : 0;
  }
  const auto value = [=](const Observation& seen) {
    std::size_t cell = 0;
    for (std::size_t k = 0; k < count; ++k) {
      cell = cell * m + fmpz_fdiv_ui(seen.draw->integers[k].get(), m);
    }
    return static_cast<double>(cell);
  };
  return {std::move(name), Statistic::Kind::categorical, value, max_draws, std::move(chances)};
}

}  // namespace matpick::auditing
