// The running sums of one statistic, and the test that they make.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "audit/null_model.hpp"
#include "matpick/audit.hpp"

namespace matpick::auditing {

class Tally {
 public:
  /// The statistic must outlive the tally.
  explicit Tally(const Statistic& statistic);

  void add(double value);

  /// Tests the values against the statistic's law. Gives nothing if they are too few.
  [[nodiscard]] std::optional<AuditTest> test() const;

  [[nodiscard]] const std::vector<double>& counts() const { return counts_; }

 private:
  [[nodiscard]] std::optional<AuditTest> test_sign() const;
  [[nodiscard]] std::optional<AuditTest> test_mean() const;

  const Statistic* statistic_;
  std::vector<double> counts_;
  double sum_ = 0;
};

/// Tests whether two lists of values have one law. `value_error` bounds the noise of rounding in
/// them.
std::optional<AuditTest> compare(const Statistic& statistic, std::span<const double> values,
                                 std::span<const double> reference, double value_error);

}  // namespace matpick::auditing
