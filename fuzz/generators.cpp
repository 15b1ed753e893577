// Any bytes as a generator file, over the numbers and over GF(4), and as a single matrix.
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "io/input/matrix_file.hpp"
#include "matpick/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const matpick::FiniteField field{2, 2, {1, 1, 1}};
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  for (const int way : {0, 1, 2}) {
    try {
      if (way == 0) {
        matpick::parse_matrix(bytes, "--point");
      } else {
        matpick::parse_matrices(bytes, "file", way == 1 ? &field : nullptr);
      }
    } catch (const matpick::Error&) {
      // A refusal is the one failure that is allowed.
    }
  }
  return 0;
}
