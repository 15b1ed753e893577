// Any bytes as a sample to audit. The first byte picks the set, one for each kind of entry.
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "matpick/audit.hpp"
#include "matpick/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::vector<matpick::Request> sets = {
      {.set = "SL(2,Z)", .norm = "1e30"},
      {.set = "Mat(2,Z)", .max_entry = "1e30"},
      {.set = "Z^1", .norm = "1e30"},
      {.set = "SO(2,Q)", .denominator = "1e30"},
      {.set = "Bianchi(3)", .norm = "1e30"},
      {.set = "GL(2,7)"},
      {.set = "GL(2,9)"},
      {.set = "S(4)"},
      {.set = "O(2)"},
      {.set = "U(1)"},
      {.set = "SU(2)"},
      {.set = "R^2", .norm = "1e30"},
      {.set = "SL(2,R)", .norm = "1e30"},
      {.set = "H2", .radius = "1000"},
  };
  if (size == 0) return 0;
  try {
    const std::string_view bytes(reinterpret_cast<const char*>(data) + 1, size - 1);
    const matpick::AuditReport report = matpick::audit_bytes(sets[data[0] % sets.size()], bytes);
    static_cast<void>(report.table() + report.json() + report.svg());
  } catch (const matpick::Error&) {
    // A refusal is the one failure that is allowed.
  }
  return 0;
}
