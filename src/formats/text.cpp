// The format for people: aligned rows, and a blank line between samples.
#include <algorithm>
#include <optional>
#include <vector>

#include "base/json.hpp"
#include "formats/encoder.hpp"
#include "formats/scalar_text.hpp"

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
      : batch_(batch), ends_(batch.layout.entries() + 1), widths_(batch.layout.columns) {}

  void append(std::string& out, std::size_t sample) {
    const Layout& layout = batch_.layout;
    entries_.clear();
    std::fill(widths_.begin(), widths_.end(), 0);
    for (std::size_t i = 0, entry = 0; i < layout.rows; ++i) {
      for (std::size_t& width : widths_) {
        append_text_entry(entries_, batch_, (sample * layout.entries() + entry) * layout.parts());
        ends_[++entry] = entries_.size();
        width = std::max(width, ends_[entry] - ends_[entry - 1]);
      }
    }
    std::size_t line = 0;
    for (const std::size_t width : widths_) line += width + 1;
    std::size_t at = out.size();
    out.resize(at + layout.rows * line, ' ');
    for (std::size_t i = 0, entry = 0; i < layout.rows; ++i) {
      for (const std::size_t width : widths_) {
        const std::size_t length = ends_[entry + 1] - ends_[entry];
        entries_.copy(&out[at + width - length], length, ends_[entry++]);
        at += width + 1;
      }
      out[at - 1] = '\n';
    }
  }

 private:
  const Batch& batch_;
  std::string entries_;
  std::vector<std::size_t> ends_;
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
        append_sample(out, batch.layout, k, line,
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
