#include "matpick/discrete_groups.hpp"

#include <cmath>

#include "core/base/json.hpp"

namespace matpick {

DiscreteGroup<IntegerMatrix> generated_by(const std::vector<IntegerMatrix>& generators) {
  if (generators.empty()) throw Error("generated_by needs at least one matrix");
  const auto text = [](const IntegerMatrix& matrix) { return json_matrix(matrix); };
  return generated_by_text<IntegerMatrix>(json_array(generators, text));
}

std::string detail::point_text(const HyperbolicPoint& point) {
  const auto exactly = [](double x) {
    if (!std::isfinite(x)) throw Error("the coordinates of the point must be finite");
    return "(" + mpq_class(x).get_str() + ")";
  };
  const auto term = [&](double x, const char* unit) {
    return x == 0 ? "" : "+" + exactly(x) + unit;
  };
  // The height goes with j, which in the plane is read as i.
  return exactly(point.z.real()) + term(point.z.imag(), "*i") + term(point.height, "*j");
}

}  // namespace matpick
