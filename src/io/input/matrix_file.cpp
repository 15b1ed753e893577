#include "io/input/matrix_file.hpp"

#include <algorithm>

#include "io/input/matrix_file_reader.hpp"
#include "io/input/unwrapped.hpp"

namespace matpick {
namespace {

void require_file_size(std::string_view bytes, std::string_view source) {
  const auto refuse = [&](const std::string& excess) {
    throw Error(std::string(source) + excess + ", the limit for generators");
  };
  if (bytes.size() > max_matrix_file_bytes)
    refuse(" is larger than " + std::to_string(max_matrix_file_bytes >> 20) + " MiB");
  const auto lines = std::max(std::ranges::count(bytes, '\n'), std::ranges::count(bytes, '\r'));
  if (static_cast<std::size_t>(lines) > max_matrix_file_lines)
    refuse(" has more than " + std::to_string(max_matrix_file_lines) + " lines");
}

std::string decoded(std::string_view bytes, std::string_view source) {
  require_file_size(bytes, source);
  ByteStream stream = ByteStream::of(bytes, source);
  return std::string(TextReader(stream).ahead(whole_file));
}

}  // namespace

std::vector<InputMatrix> MatrixFileReader::read() {
  parse_lists(in_, *this, 2 * max_matrix_file_entries);
  std::vector<Value> values;
  with_positions([&] {
    read_table(!has_script_);
    values = choice_.finish(over_field(), is_one_matrix_);
  });
  if (values.empty()) {
    if (last_heading_) reject(*last_heading_);
    throw Error(bytes_.name() + " holds no matrix; write one as [[1,1],[0,1]] or as rows");
  }
  // Only now is it known that no entry names the field.
  if (ring_heading_ && !over_field()) {
    in_.fail(ring_heading_->position,
             quote(ring_heading_->text) +
                 " seems to name a finite ring; give the order of a field by --field, or begin "
                 "the line with # if it is a remark");
  }
  std::vector<InputMatrix> matrices;
  for (Value& value : values) {
    if (value.size != values[0].size) {
      in_.fail(position_of(value.offset), "this matrix has size " + std::to_string(value.size) +
                                              ", and the first " + std::to_string(values[0].size));
    }
    count_entries((matrices.size() + 1) * value.items.size(), value.offset);
    InputMatrix& matrix = matrices.emplace_back(
        InputMatrix{.size = value.size, .place = in_.place({line_of(value.offset), 1})});
    matrix.entries.reserve(value.items.size());
    for (Value& entry : value.items) matrix.entries.push_back(std::move(entry.number));
  }
  return matrices;
}

std::size_t MatrixFileReader::line_of(std::size_t offset) const {
  return std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin();
}

Position MatrixFileReader::position_of(std::size_t offset) const {
  Position position{line_of(offset), 1};
  for (std::size_t k = line_starts_[position.line - 1]; k < std::min(offset, text_.size()); ++k) {
    if ((text_[k] & 0xC0) != 0x80) ++position.column;
  }
  return position;
}

std::size_t MatrixFileReader::offset_of(Position position) const {
  return line_starts_[position.line - 1] + position.column - 1;
}

void MatrixFileReader::count_entries(std::size_t entries, std::size_t offset) const {
  if (entries <= max_matrix_file_entries) return;
  in_.fail(position_of(offset), "there are more than " + std::to_string(max_matrix_file_entries) +
                                    " entries, the limit for generators");
}

std::string read_file(const std::string& path) {
  ByteStream stream = ByteStream::open(path);
  const std::string_view bytes = stream.peek(max_matrix_file_bytes + 1);
  require_file_size(bytes, stream.name());
  return std::string(bytes);
}

std::vector<InputMatrix> parse_matrices(std::string_view bytes, std::string_view source,
                                        const FiniteField* field) {
  const std::string text = unwrapped(decoded(bytes, source));
  return MatrixFileReader(text, source, false, field).read();
}

InputMatrix parse_matrix(std::string_view text, std::string_view source) {
  const bool bare = text.find(';') != text.npos && text.find_first_of("[{") == text.npos;
  const std::string enclosed =
      decoded(bare ? "[" + std::string(text) + "]" : std::string(text), source);
  std::vector<InputMatrix> matrices = MatrixFileReader(enclosed, source, true, nullptr).read();
  if (matrices.size() > 1) {
    throw Error(std::string(source) + " takes one matrix, not " + std::to_string(matrices.size()));
  }
  return std::move(matrices[0]);
}

}  // namespace matpick
