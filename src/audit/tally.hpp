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

  /// Tests whether two samples have one law on the classes of a categorical statistic.
  [[nodiscard]] std::optional<AuditTest> compare(const Tally& reference) const;

 private:
  [[nodiscard]] std::optional<AuditTest> test_sign() const;
  [[nodiscard]] std::optional<AuditTest> test_mean() const;
  [[nodiscard]] std::optional<AuditTest> test_p_values() const;

  const Statistic* statistic_;
  std::vector<double> counts_;
  double sum_ = 0;
  double least_ = 1;  ///< Of p-values.
};

/// A continuous statistic, as yet without name or value, with that distribution function. Its edges
/// are sought between `low` and `high`.
Statistic statistic_with_law(const std::function<double(double)>& cdf, double low, double high);

/// Tests whether two lists of values have one law. `value_error` bounds the noise of rounding in
/// them.
std::optional<AuditTest> compare_values(std::span<const double> values,
                                        std::span<const double> reference, double value_error);

}  // namespace matpick::auditing
