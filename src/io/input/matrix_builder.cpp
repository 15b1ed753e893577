#include "io/input/matrix_builder.hpp"

#include <algorithm>

#include "core/base/text.hpp"

namespace matpick {
namespace {

/// Short text can spell long numbers, so their total length has a limit of its own.
constexpr std::size_t max_matrix_file_bits = std::size_t{1} << 27;

std::size_t bits_in(const Expression& expression) {
  std::size_t bits = 32 + mpz_sizeinbase(expression.value.get_num_mpz_t(), 2) +
                     mpz_sizeinbase(expression.value.get_den_mpz_t(), 2);
  for (const Expression& operand : expression.operands) bits += bits_in(operand);
  return bits;
}

}  // namespace

MatrixBuilder::MatrixBuilder(const TextReader& source, const FiniteField* field) : in_(source) {
  if (field != nullptr) field_.emplace(*field);
}

void MatrixBuilder::define(const std::string& name, const std::string& value, Position position) {
  try {
    std::string text = respell(value, definitions_);
    spend(4 * text.size(), position);
    definitions_[name] = std::move(text);
  } catch (const SyntaxError& error) {
    in_.fail(position, "cannot read this definition: " + std::string(error.what()));
  }
}

bool MatrixBuilder::knows(std::string_view name) const {
  return is_defined(name) || (field_ && FieldEntries::is_symbol(name));
}

void MatrixBuilder::spend(std::size_t bits, Position position) {
  bits_ += bits;
  if (bits_ > max_matrix_file_bits) {
    in_.fail(position, "the numbers up to here take more than 16 MiB, the limit");
  }
}

Expression MatrixBuilder::entry(const Node& node) {
  if (!node.is_entry() && node.is_flat() && node.items.size() == 2) {
    return complex_entry(node.items[0], node.items[1]);
  }
  if (field_ && std::any_of(node.text.begin(), node.text.end(), is_letter)) {
    return Expression::of(field_->code(node, in_).to_mpz());
  }
  Expression result = parse_entry(node, definitions_, in_);
  spend(bits_in(result), node.position);
  return result;
}

Expression MatrixBuilder::complex_entry(const Node& real, const Node& imaginary) {
  using Kind = Expression::Kind;
  Expression re = entry(real);
  Expression im = entry(imaginary);
  if (im.kind == Kind::number && im.value == 0 && !im.last_digit) return re;
  Expression product{.kind = Kind::multiply, .operands = {im, {.kind = Kind::imaginary_unit}}};
  return {.kind = Kind::add, .operands = {re, product}};
}

InputMatrix& MatrixBuilder::begin_matrix(std::size_t size, Position position) {
  if (!matrices_.empty() && matrices_[0].size != size) {
    in_.fail(position, "this matrix has size " + std::to_string(size) + ", and the first " +
                           std::to_string(matrices_[0].size));
  }
  InputMatrix& matrix =
      matrices_.emplace_back(InputMatrix{.size = size, .place = in_.place(position)});
  matrix.entries.reserve(size * size);
  return matrix;
}

void MatrixBuilder::add_matrix(const Node& matrix) {
  const std::size_t size = matrix.items.size();
  for (const Node& row : matrix.items) {
    if (row.is_entry()) in_.fail(row.position, "expected a row in brackets, not an entry");
    if (row.items.size() != size) {
      in_.fail(row.position, "this row has " + std::to_string(row.items.size()) +
                                 " entries, but its matrix has " + std::to_string(size) +
                                 " rows; a matrix must be square");
    }
  }
  InputMatrix& result = begin_matrix(size, matrix.position);
  for (const Node& row : matrix.items) {
    for (const Node& item : row.items) result.entries.push_back(entry(item));
  }
}

void MatrixBuilder::add_flat(std::size_t size, std::span<const Node> numbers, Position position) {
  InputMatrix& result = begin_matrix(size, position);
  const bool in_parts = numbers.size() == 2 * size * size;
  for (std::size_t k = 0; k < numbers.size(); k += in_parts ? 2 : 1) {
    result.entries.push_back(in_parts ? complex_entry(numbers[k], numbers[k + 1])
                                      : entry(numbers[k]));
  }
}

}  // namespace matpick
