#pragma once

#include <gmpxx.h>

#include <functional>
#include <string>
#include <vector>

#include "matpick/batch.hpp"
#include "matpick/request.hpp"
#include "matpick/sampler.hpp"

namespace matpick {

struct MethodInfo {
  std::string name;
  Guarantee guarantee = Guarantee::exact;
  std::string scope;  ///< Where it applies, if not everywhere.
};

/// One row of the table that `matpick sets` prints.
struct SetInfo {
  std::string name;
  std::vector<std::string> bounds;
  std::vector<MethodInfo> methods;
  std::string limits;
  std::string example;  ///< Arguments of `matpick sample`.
};

std::vector<SetInfo> sets();

/// The exact number of elements of a finite set.
mpz_class count(const Request& request);

/// The leading term of that number as the bound grows, as decimal text.
std::string asymptotic_count(const Request& request);

/// Passes every element of a finite set once, in batches.
void list(const Request& request, const std::function<void(const Batch&)>& receive);

/// Moves a point into the fundamental domain of a group. The result is a JSON object with
/// `matrix` and `point`, where point = matrix · (the given point).
std::string reduce(const Request& group, const std::string& point);

struct DomainReport {
  std::string json;
  std::string svg;  ///< Empty unless it was asked for.
};

/// The Dirichlet domain of a Fuchsian or Kleinian group.
DomainReport domain(const Request& group, bool with_svg = false);

}  // namespace matpick
