#include "groups/kleinian/names.hpp"

#include "core/arithmetic/flint.hpp"
#include "core/base/text.hpp"
#include "matpick/error.hpp"

#include <flint/ulong_extras.h>

namespace matpick::kleinian {

std::optional<mpz_class> read_quadratic_ring(std::string_view text) {
  const std::string name = folded(text);
  if (name == "gaussianintegers" || name == "gaussianintegers()") return mpz_class(1);
  if (name.starts_with('o') && all_digits(name.substr(1))) return arg::number(name.substr(1));
  const auto generator = between(name, name.starts_with("zz") ? "zz[" : "z[", "]");
  if (!generator) return std::nullopt;
  if (*generator == "i") return mpz_class(1);
  const auto root = between(*generator, "sqrt(-", ")");
  const auto half = between(*generator, "(1+sqrt(-", "))/2");
  auto d = root || half ? arg::number(root ? *root : *half) : std::nullopt;
  if (d && (*d % 4 == 3) == half.has_value()) return d;
  throw Error(
      "the only such rings are the whole rings of integers Z[sqrt(-d)] and, for d = 3 mod 4, "
      "Z[(1+sqrt(-d))/2]");
}

std::optional<mpz_class> read_order(std::string_view text) {
  const std::string name = folded(text);
  return name == "inf" || name == "infinity" || name == "oo" ? mpz_class(0) : arg::number(text);
}

std::optional<mpz_class> read_discriminant(std::string_view text) {
  const auto d = read_quadratic_ring(text);
  return d ? d : arg::number(text);
}

std::int64_t squarefree_d(const Query& query, std::size_t most, std::string_view what) {
  const std::size_t d = query.number(query.numbers.size() - 1, 1, most, what);
  if (n_is_squarefree(d) == 0) throw Error(query.title() + ": d must be squarefree");
  return static_cast<std::int64_t>(d);
}

void read_as_bianchi(SetName& name) {
  const auto numbers = SetKind{"sl", {arg::number, read_quadratic_ring}}.read(name);
  if (numbers && numbers->front() == 2) name = {"bianchi", {name.arguments[1]}};
}

std::string refuse_quadratic_ring(const SetName& name) {
  if (name.arguments.empty() || !read_quadratic_ring(name.arguments.back())) return "";
  return "over that ring there is only SL(n), and SL(2) is also called Bianchi(d)";
}

}  // namespace matpick::kleinian
