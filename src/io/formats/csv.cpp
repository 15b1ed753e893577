// A header, then one sample a row.
#include <utility>
#include <vector>

#include "io/formats/brackets.hpp"
#include "io/formats/encoder.hpp"
#include "io/formats/scalar_text.hpp"
#include "io/input/table_columns.hpp"

namespace matpick {
namespace {

class CsvEncoder final : public Encoder {
 public:
  explicit CsvEncoder(Layout layout) : layout_(std::move(layout)) {}

  [[nodiscard]] std::string header() const override {
    const std::vector<std::string> endings = column_endings(layout_);
    std::string names;
    for (std::size_t entry = 0; entry < layout_.entries(); ++entry) {
      for (const std::string& ending : endings) names += column_name(layout_, entry) + ending + ',';
    }
    names.back() = '\n';
    return names;
  }

  std::string_view encode(const Batch& batch, bool /*first*/, std::string& out) const override {
    const Brackets brackets{.between_entries = ",", .between_rows = ",", .close = "\n"};
    out.clear();
    for (std::size_t k = 0; k < batch.count; ++k) {
      append_plain_sample(out, batch, k, brackets, [&](std::size_t index) {
        if (layout_.ring == Ring::rational) return append_fraction(out, batch, index);
        append_scalar(out, batch, index);
        if (layout_.parts() == 2) append_scalar(out += ',', batch, index + 1);
      });
    }
    return out;
  }

 private:
  Layout layout_;
};

}  // namespace

std::unique_ptr<Encoder> make_csv_encoder(const Layout& layout) {
  return std::make_unique<CsvEncoder>(layout);
}

}  // namespace matpick
