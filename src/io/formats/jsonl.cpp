// One JSON value a line.
#include "core/base/json.hpp"
#include "io/formats/brackets.hpp"
#include "io/formats/encoder.hpp"
#include "io/formats/scalar_text.hpp"

namespace matpick {
namespace {

void append_json_entry(std::string& out, const Batch& batch, std::size_t index) {
  if (batch.layout.parts() == 1) return append_scalar(out, batch, index);
  if (batch.layout.ring == Ring::rational) {
    const std::size_t begin = out.size();
    append_fraction(out, batch, index);
    if (out.find('/', begin) != std::string::npos) out.insert(begin, 1, '"') += '"';
    return;
  }
  out += '[';
  append_scalar(out, batch, index);
  out += ',';
  append_scalar(out, batch, index + 1);
  out += ']';
}

class JsonlEncoder final : public Encoder {
 public:
  std::string_view encode(const Batch& batch, bool /*first*/, std::string& out) const override {
    const Brackets brackets{"[", "[", ",", "]", ",", "]"};
    out.clear();
    for (std::size_t k = 0; k < batch.count; ++k) {
      if (batch.layout.has_words) out += R"({"matrix": )";
      append_plain_sample(out, batch, k, brackets,
                          [&](std::size_t i) { append_json_entry(out, batch, i); });
      if (batch.layout.has_words) out += R"(, "word": )" + json_word(batch.words[k]) + "}";
      out += '\n';
    }
    return out;
  }
};

}  // namespace

std::unique_ptr<Encoder> make_jsonl_encoder() { return std::make_unique<JsonlEncoder>(); }

}  // namespace matpick
