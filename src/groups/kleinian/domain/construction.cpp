#include "groups/kleinian/domain/construction.hpp"

#include <algorithm>
#include <string>

#include "core/base/limits.hpp"
#include "groups/kleinian/domain/poincare.hpp"
#include "matpick/monitor.hpp"

namespace matpick::kleinian {
namespace {

/// Exact generators get this many doublings of the precision.
constexpr int precision_doublings = 3;

/// Precisions for exact generators. For decimal ones, how many of their last digits to doubt:
/// printed digits are often wrong, and a cusp must not be mistaken for a short geodesic.
std::vector<Attempt> attempts(const Group& group) {
  std::vector<Attempt> result;
  if (!group.digits) {
    for (int k = 0; k <= precision_doublings; ++k) {
      result.push_back({.precision = group.precision << k});
    }
    return result;
  }
  for (const int doubted : {*group.digits / 5, *group.digits / 10, 0, *group.digits * 2 / 5}) {
    if (std::ranges::count(result, doubted, &Attempt::doubted_digits) == 0) {
      result.push_back({.precision = group.precision, .doubted_digits = doubted});
    }
  }
  return result;
}

/// The doubt that an attempt cast on the last digits gives way to the errors that relations show.
void measure_error(Domain& domain, const Attempt& attempt) {
  const std::vector<BallMatrix> generators = domain.group.generators(4 * attempt.precision);
  domain.log10_error -= attempt.doubted_digits;
  for (const Word& relation : domain.relations) {
    const BallMatrix value = evaluate(relation, generators);
    const double residue = log2_size(value + -value.adjugate()) - 1;
    domain.log10_error = std::max(domain.log10_error, residue / bits_per_digit);
  }
}

Domain construct(const Group& group, const Attempt& attempt, Budget& budget) {
  Algebra algebra(group, attempt, budget);
  Cell cell(algebra);
  for (const BallMatrix& matrix : group.generators(attempt.precision)) cell.add_generator(matrix);
  std::optional<Domain> domain;
  while (!domain) {
    cell.settle();
    domain = verify(cell);
  }
  domain->group = group;
  domain->base = attempt.base;
  domain->relations = distinct_relators(domain->relations);
  if (group.digits) measure_error(*domain, attempt);
  return std::move(*domain);
}

std::string sign_of_indiscreteness(const Budget& budget) {
  if (budget.least_displacement > 1e-3) return "";
  return "; the group is probably not discrete, as an element moves the base point by only " +
         power_of_ten_text(std::log10(std::max(budget.least_displacement, 1e-300)));
}

/// Whether an element is nearer to the identity than the sizes of exact generators can explain.
bool nears_identity(const Group& group, const Budget& budget) {
  return budget.least_displacement < std::ldexp(1.0, -static_cast<int>(group.precision) / 2);
}

Error failure(const Group& group, const Budget& budget, bool broke_inequality) {
  const std::string digits = std::to_string(group.digits.value_or(0));
  if (broke_inequality) {
    return Error("the group is not discrete: two of its elements break Jørgensen's inequality" +
                 (group.digits ? "; if the generators are right to fewer than their " + digits +
                                     " digits, give only the right ones, or exact entries"
                               : ""));
  }
  if (group.digits) {
    return Error("the generators' " + digits + " digits are too few to verify a domain, or the " +
                 "group is not discrete and geometrically finite; give " +
                 std::to_string(std::max(20, 2 * *group.digits)) +
                 " digits or more, or exact entries such as 1/2 and sqrt(2)");
  }
  const std::string bits = std::to_string(group.precision << precision_doublings);
  return Error("no domain could be verified" +
               (nears_identity(group, budget) ? "" : " with " + bits + " bits") +
               sign_of_indiscreteness(budget));
}

}  // namespace

std::vector<UpperPoint> base_points(int dimension) {
  const double y = dimension == 3 ? 1 : 0;
  return {{0, 1},
          {0, 1.25},
          {{0.09375, 0.0546875 * y}, 1.1875},
          {{-0.12109375, 0.0810546875 * y}, 1.0703125},
          {{0.0498046875, -0.138671875 * y}, 0.896484375}};
}

Error over_budget(const Budget& budget) {
  const std::string sign = sign_of_indiscreteness(budget);
  return Error("the domain was not finished within the budget of " + std::to_string(budget.limit) +
               " matrix products" +
               (sign.empty() ? "; the group may not be discrete or geometrically finite" : sign) +
               "; --budget raises the limit");
}

Domain dirichlet_domain(const Group& group, std::optional<std::uint64_t> limit) {
  Budget budget{.limit = limit.value_or(default_budget)};
  bool broke_inequality = false;
  for (Attempt attempt : attempts(group)) {
    for (const UpperPoint& base : base_points(group.dimension)) {
      attempt.base = base;
      try {
        Domain domain = construct(group, attempt, budget);
        for (const std::string& remark : group.remarks) note(remark);
        return domain;
      } catch (const FixedBasePoint&) {
        continue;
      } catch (const Undecided&) {
        // With few digits another base point may do. Exact generators keep theirs, so that the
        // domain does not depend on the precision.
        if (group.digits) continue;
        if (nears_identity(group, budget)) throw failure(group, budget, false);
        break;
      } catch (const EndlessRotation&) {
        throw Error(
            "the group is not discrete: it has a rotation of infinite order, or of one "
            "above 2^" +
            std::to_string(attempt.precision / 4 - 1));
      } catch (const NotDiscrete&) {
        if (!group.digits) throw failure(group, budget, true);
        broke_inequality = true;
        break;
      } catch (const OverBudget&) {
        throw broke_inequality ? failure(group, budget, true) : over_budget(budget);
      }
    }
  }
  throw failure(group, budget, broke_inequality);
}

}  // namespace matpick::kleinian
