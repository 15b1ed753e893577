#include "audit/summary.hpp"

#include <algorithm>

namespace matpick::auditing {
namespace {

/// Classes are compared by their counts, so they need values only for a part that their law covers.
std::size_t values_to_keep(const Statistic& statistic) {
  using Kind = Statistic::Kind;
  if (statistic.kind == Kind::continuous || statistic.kind == Kind::mean)
    return SampleSummary::most_kept;
  if (statistic.kind != Kind::categorical || statistic.max_draws > 0x1p64) return 0;
  return static_cast<std::size_t>(std::min<double>(statistic.max_draws, SampleSummary::most_kept));
}

}  // namespace

SampleSummary::SampleSummary(const NullModel& model)
    : model_(model),
      tallies_(model.statistics.begin(), model.statistics.end()),
      kept_(model.statistics.size()) {}

std::string SampleSummary::add(const Draw& draw, bool trusted) {
  if (!draw.defect.empty()) return draw.defect;
  observation_.draw = &draw;
  observation_.trusted = trusted;
  observation_.key = key_of(draw);
  observation_.decided = true;
  // It comes from the earlier draws, as one fixed sequence would favour the same cells every time.
  observation_.jitter = BitSource(fingerprint_, draws_).unit();
  if (std::string flaw = model_.examine(observation_); !flaw.empty()) return flaw;

  const std::uint64_t place = shuffler_.below(++draws_);
  undecided_ += observation_.decided ? 0 : 1;
  value_errors_ += observation_.value_error < 1 ? observation_.value_error : 1;
  fingerprint_ = mix(fingerprint_, observation_.key);
  frequencies_.add(observation_.key);
  for (std::size_t k = 0; k < tallies_.size(); ++k) {
    const Statistic& statistic = model_.statistics[k];
    const double value = statistic.value(observation_);
    tallies_[k].add(value);
    const std::size_t most = values_to_keep(statistic);
    // A reservoir that is shuffled as it fills.
    std::vector<double>& kept = kept_[k];
    if (kept.size() < most) kept.push_back(place < kept.size() ? kept[place] : value);
    if (place < most) kept[place] = value;
  }
  return "";
}

double SampleSummary::mean_value_error() const {
  return draws_ == 0 ? 0 : value_errors_ / static_cast<double>(draws_);
}

std::span<const double> SampleSummary::values(std::size_t statistic, double most) const {
  const std::vector<double>& kept = kept_[statistic];
  return {kept.data(), static_cast<std::size_t>(std::min(most, static_cast<double>(kept.size())))};
}

}  // namespace matpick::auditing
