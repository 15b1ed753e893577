#include "io/input/generator_summary.hpp"

#include <algorithm>

#include "core/base/text.hpp"

namespace matpick {
namespace {

std::string ring_of(const std::vector<InputMatrix>& matrices) {
  std::size_t ring = 0;  // In "ZQRC".
  for (const InputMatrix& matrix : matrices) {
    for (const Expression& entry : matrix.entries) {
      std::optional<mpq_class> value;
      try {
        value = entry.rational();
      } catch (const Error& error) {
        throw Error(matrix.place + ": " + error.what(), error.kind());
      }
      if (value && value->get_den() == 1) continue;
      ring = std::max<std::size_t>(ring, value && !entry.has_decimals() ? 1 : 2);
      if (!value && entry.evaluate(128).im.sign().value_or(0) != 0) return "C";
    }
  }
  return {"ZQRC"[ring]};
}

}  // namespace

std::string generator_summary(const std::vector<InputMatrix>& matrices, const FiniteField* field) {
  constexpr std::size_t most_lines = 8;
  const std::size_t cut = matrices[0].place.rfind(' ');
  std::vector<std::string> lines;
  for (const InputMatrix& matrix : matrices) {
    std::string line = lines.size() == most_lines ? "…" : matrix.place.substr(cut + 1);
    if (lines.size() <= most_lines && (lines.empty() || lines.back() != line))
      lines.push_back(std::move(line));
  }
  const std::string size = std::to_string(matrices[0].size);
  const std::string ring =
      field == nullptr ? ring_of(matrices)
                       : "GF(" + shortened(field->characteristic.get_str()) +
                             (field->degree > 1 ? "^" + std::to_string(field->degree) : "") + ")";
  return "read " + std::to_string(matrices.size()) +
         (matrices.size() == 1 ? " generator, " : " generators, ") + size + "×" + size + " over " +
         ring + ", from " + matrices[0].place.substr(0, cut) + (lines.size() == 1 ? " " : "s ") +
         joined(lines, ", ");
}

}  // namespace matpick
