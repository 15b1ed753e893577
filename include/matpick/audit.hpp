#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "matpick/batch.hpp"
#include "matpick/request.hpp"

namespace matpick {

/// The chance that an audit rejects independent, uniform draws.
inline constexpr double audit_level = 0.001;

/// One statistical test of an audit.
struct AuditTest {
  std::string name{};
  std::string against{};    ///< Where the expected values come from, such as "limit law".
  std::uint64_t draws = 0;  ///< How many draws it used.
  double p_value = 1;
  double corrected_p_value = 1;    ///< Corrected for the number of tests.
  std::string cells{};             ///< What the positions in the next two stand for.
  std::vector<double> observed{};  ///< Counts; for a test of means, the means.
  std::vector<double> expected{};
};

/// A draw that is not in the set.
struct NonMember {
  std::uint64_t number = 0;  ///< Counted from 1.
  std::string place{};       ///< "sample.csv, line 12"; empty for a Batch.
  std::string text{};        ///< Its entries, shortened.
  std::string reason{};
};
using Stranger = NonMember;

enum class Verdict {
  consistent,    ///< All draws are members, and tests that could see the law found no fault.
  not_uniform,   ///< A corrected p-value is below audit_level.
  not_a_member,  ///< A draw is not in the set.
  inconclusive,  ///< No test failed, but none that could see the law was able to run.
};

/// "consistent", "not uniform", "not a member" or "inconclusive".
std::string_view verdict_name(Verdict verdict);

struct AuditReport {
  std::string set{};        ///< The set and its bound.
  std::uint64_t draws = 0;  ///< How many were read. Reading stops at a non-member.
  bool consistent = false;  ///< Whether the verdict is Verdict::consistent.
  double p_value = 1;       ///< The least corrected p-value; 0 if there is a non-member.
  std::optional<NonMember> stranger{};  ///< Another name for `non_member`.
  std::vector<AuditTest> tests{};
  std::vector<std::string> untested{};  ///< What could not be tested, each with its reason.
  std::vector<std::string> notes{};
  Verdict verdict = Verdict::inconclusive;
  std::optional<NonMember> non_member{};  ///< The first draw that is not in the set.

  [[nodiscard]] std::string table() const;
  [[nodiscard]] std::string json() const;
  /// Observed against expected, one panel for each test.
  [[nodiscard]] std::string svg() const;
};

/// Tests a sample in a file for membership and uniformity, in bounded memory. The format is
/// recognised from the content; "-" is standard input. Throws if the file cannot be read.
AuditReport audit_file(const Request& set, const std::string& path);

/// The same for the content of such a file. Messages call it `name`.
AuditReport audit_bytes(const Request& set, std::string_view bytes,
                        std::string_view name = "the sample");

/// The same for samples in memory.
AuditReport audit(const Request& set, const Batch& batch);

}  // namespace matpick
