// The format for people: aligned rows, and a blank line between samples.
#include <algorithm>
#include <optional>
#include <vector>

#include "core/base/json.hpp"
#include "io/formats/brackets.hpp"
#include "io/formats/encoder.hpp"
#include "io/formats/scalar_text.hpp"

namespace matpick {
namespace {

void append_text_entry(std::string& out, const Batch& batch, std::size_t index) {
  const Ring ring = batch.layout.ring;
  if (ring == Ring::rational) return append_fraction(out, batch, index);
  append_scalar(out, batch, index);
  if (batch.layout.parts() == 2) {
    append_term(out, scalar_text(batch, index + 1), ring == Ring::complex ? "i" : "w");
  }
}

/// Writes matrices with their columns aligned on the right.
class Aligner {
 public:
  explicit Aligner(const Batch& batch)
      : batch_(batch), lengths_(batch.layout.entries()), widths_(batch.layout.columns) {}

  void append(std::string& out, std::size_t sample) {
    const Layout& layout = batch_.layout;
    const std::size_t first = sample * layout.entries();
    if (entries_are_words(layout)) {
      const std::int64_t* words = &batch_.integers[first];
      for (std::size_t e = 0; e < lengths_.size(); ++e) lengths_[e] = word_length(words[e]);
      return place(out, [&](char* to, std::size_t e) { write_word(to, words[e]); });
    }
    entries_.clear();
    for (std::size_t e = 0; e < lengths_.size(); ++e) {
      const std::size_t begin = entries_.size();
      append_text_entry(entries_, batch_, (first + e) * layout.parts());
      lengths_[e] = entries_.size() - begin;
    }
    std::size_t used = 0;
    place(out, [&](char* to, std::size_t e) { used += entries_.copy(to, lengths_[e], used); });
  }

 private:
  /// Calls write(to, entry) for the entries in order. It may write spaces after one.
  template <typename Write>
  void place(std::string& out, const Write& write) {
    const std::size_t rows = batch_.layout.rows;
    const std::size_t columns = widths_.size();
    std::size_t line = 0;
    for (std::size_t j = 0; j < columns; ++j) {
      std::size_t width = 0;
      for (std::size_t i = 0; i < rows; ++i) width = std::max(width, lengths_[i * columns + j]);
      widths_[j] = width;
      line += width + 1;
    }
    const std::size_t begin = out.size();
    out.resize(begin + rows * line + word_text_room, ' ');
    char* at = &out[begin];
    for (std::size_t i = 0, e = 0; i < rows; ++i) {
      for (const std::size_t width : widths_) {
        write(at + width - lengths_[e], e);
        at += width + 1;
        ++e;
      }
      at[-1] = '\n';
    }
    out.resize(begin + rows * line);
  }

  const Batch& batch_;
  std::string entries_;
  std::vector<std::size_t> lengths_;
  std::vector<std::size_t> widths_;
};

class TextEncoder final : public Encoder {
 public:
  std::string_view encode(const Batch& batch, bool first, std::string& out) const override {
    const Brackets line{.between_entries = " ", .close = "\n"};
    std::optional<Aligner> aligner;
    if (!batch.layout.is_vector) aligner.emplace(batch);
    out.clear();
    for (std::size_t k = 0; k < batch.count; ++k) {
      if (k > 0 || !first) out += '\n';
      if (aligner) {
        aligner->append(out, k);
      } else {
        append_plain_sample(out, batch, k, line,
                            [&](std::size_t i) { append_text_entry(out, batch, i); });
      }
      if (batch.layout.has_words) out += "# word: " + json_word(batch.words[k]) + "\n";
    }
    return out;
  }
};

}  // namespace

std::unique_ptr<Encoder> make_text_encoder() { return std::make_unique<TextEncoder>(); }

}  // namespace matpick
