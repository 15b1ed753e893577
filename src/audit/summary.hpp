// All that is kept of a stream of members. Its memory does not grow with their number.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "audit/frequencies.hpp"
#include "audit/null_model.hpp"
#include "audit/tally.hpp"
#include "core/random/bit_source.hpp"

namespace matpick::auditing {

class SampleSummary {
 public:
  /// How many draws keep their own values, for tests that use only a part of the sample.
  static constexpr std::size_t most_kept = 100'000;

  /// The model must outlive it.
  explicit SampleSummary(const NullModel& model);

  /// Returns "" for a member, and otherwise why the draw is not one.
  std::string add(const Draw& draw, bool trusted = false);

  [[nodiscard]] std::uint64_t draws() const { return draws_; }
  /// The draws whose digits were too few to confirm their membership.
  [[nodiscard]] std::uint64_t undecided() const { return undecided_; }
  [[nodiscard]] double mean_value_error() const;
  /// A hash of all draws.
  [[nodiscard]] std::uint64_t fingerprint() const { return fingerprint_; }
  [[nodiscard]] const std::string& note() const { return observation_.note; }
  [[nodiscard]] const Frequencies& frequencies() const { return frequencies_; }
  [[nodiscard]] const Tally& tally(std::size_t statistic) const { return tallies_[statistic]; }
  /// A statistic's values for at most `most` draws, chosen at random so that the order of a file
  /// does not matter. Only the values that a test could ask for are kept.
  [[nodiscard]] std::span<const double> values(std::size_t statistic, double most) const;

 private:
  const NullModel& model_;
  Observation observation_;
  Frequencies frequencies_;
  std::vector<Tally> tallies_;
  std::vector<std::vector<double>> kept_;
  BitSource shuffler_{0xA0D17, 0};
  std::uint64_t draws_ = 0;
  std::uint64_t undecided_ = 0;
  std::uint64_t fingerprint_ = 0;
  double value_errors_ = 0;
};

}  // namespace matpick::auditing
