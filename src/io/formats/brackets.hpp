// Writes a sample's entries between brackets and separators.
#pragma once

#include <string>

#include "io/formats/word_text.hpp"
#include "matpick/batch.hpp"

namespace matpick {

/// The punctuation of a matrix, or of a vector, which has no row marks.
struct Brackets {
  std::string open{};
  std::string row_open{};
  std::string between_entries{};
  std::string row_close{};
  std::string between_rows{};
  std::string close{};
};

/// Calls mark(character) and entry(index of its first scalar) in the order of the text.
template <typename Mark, typename Entry>
void visit_sample(const Layout& layout, std::size_t sample, const Brackets& brackets,
                  const Mark& mark, const Entry& entry) {
  const auto marks = [&](const std::string& text) {
    for (const char c : text) mark(c);  // They are short, and this is inlined.
  };
  const std::size_t parts = layout.parts();
  std::size_t index = sample * layout.scalars();
  marks(brackets.open);
  for (std::size_t i = 0; i < layout.rows; ++i) {
    if (i > 0) marks(brackets.between_rows);
    if (!layout.is_vector) marks(brackets.row_open);
    for (std::size_t j = 0; j < layout.columns; ++j, index += parts) {
      if (j > 0) marks(brackets.between_entries);
      entry(index);
    }
    if (!layout.is_vector) marks(brackets.row_close);
  }
  marks(brackets.close);
}

/// Appends one sample; `append_entry(index)` appends the entry whose first scalar is there.
template <typename AppendEntry>
void append_sample(std::string& out, const Layout& layout, std::size_t sample,
                   const Brackets& brackets, const AppendEntry& append_entry) {
  visit_sample(
      layout, sample, brackets, [&](char c) { out += c; }, append_entry);
}

inline bool entries_are_words(const Layout& layout) {
  return layout.storage == Storage::word && layout.parts() == 1;
}

/// The same for a format that writes an entry of one word as a bare number, which is quicker.
template <typename AppendEntry>
void append_plain_sample(std::string& out, const Batch& batch, std::size_t sample,
                         const Brackets& brackets, const AppendEntry& append_entry) {
  const Layout& layout = batch.layout;
  if (!entries_are_words(layout)) return append_sample(out, layout, sample, brackets, append_entry);
  const std::size_t row_room = layout.columns * (word_text_room + brackets.between_entries.size()) +
                               brackets.row_open.size() + brackets.row_close.size() +
                               brackets.between_rows.size();
  const std::size_t begin = out.size();
  out.resize(begin + brackets.open.size() + layout.rows * row_room + brackets.close.size());
  char* at = &out[begin];
  visit_sample(
      layout, sample, brackets, [&](char c) { *at++ = c; },
      [&](std::size_t index) { at = write_word(at, batch.integers[index]); });
  out.resize(at - out.data());
}

}  // namespace matpick
