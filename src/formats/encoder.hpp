// Turns batches into the bytes of a format.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "matpick/batch.hpp"
#include "matpick/output.hpp"

namespace matpick {

/// Immutable, so that worker threads can encode their own batches.
class Encoder {
 public:
  virtual ~Encoder() = default;

  [[nodiscard]] virtual std::string header() const { return {}; }
  /// The bytes of a batch, which lie in `buffer` or in the batch itself. `first` says that no
  /// sample came before it.
  virtual std::string_view encode(const Batch& batch, bool first, std::string& buffer) const = 0;
  [[nodiscard]] virtual std::string footer() const { return {}; }
};

/// Throws if the format cannot hold `count` samples of that layout.
std::unique_ptr<Encoder> make_encoder(Format format, const Layout& layout, std::uint64_t count);

std::unique_ptr<Encoder> make_text_encoder();
std::unique_ptr<Encoder> make_jsonl_encoder();
std::unique_ptr<Encoder> make_csv_encoder(const Layout& layout);
std::unique_ptr<Encoder> make_npy_encoder(const Layout& layout, std::uint64_t count);
std::unique_ptr<Encoder> make_fplll_encoder(const Layout& layout, std::uint64_t count);
/// For GAP, GP, Sage, Magma and Mathematica.
std::unique_ptr<Encoder> make_system_encoder(Format format, const Layout& layout);

/// The punctuation of a matrix, or of a vector, which has no row marks.
struct Brackets {
  std::string open{};
  std::string row_open{};
  std::string between_entries{};
  std::string row_close{};
  std::string between_rows{};
  std::string close{};
};

/// Appends one sample; `append_entry(index)` appends the entry whose first scalar is there.
template <typename AppendEntry>
void append_sample(std::string& out, const Layout& layout, std::size_t sample,
                   const Brackets& brackets, const AppendEntry& append_entry) {
  const auto append = [&out](const std::string& mark) {
    for (const char c : mark) out += c;  // Marks are short, and this is inlined.
  };
  const std::size_t parts = layout.parts();
  std::size_t index = sample * layout.scalars();
  append(brackets.open);
  for (std::size_t i = 0; i < layout.rows; ++i) {
    if (i > 0) append(brackets.between_rows);
    if (!layout.is_vector) append(brackets.row_open);
    for (std::size_t j = 0; j < layout.columns; ++j, index += parts) {
      if (j > 0) append(brackets.between_entries);
      append_entry(index);
    }
    if (!layout.is_vector) append(brackets.row_close);
  }
  append(brackets.close);
}

}  // namespace matpick
