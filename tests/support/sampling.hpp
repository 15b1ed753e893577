// Drawing through the public API, and the statistical tests that every suite shares.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "matpick/batch.hpp"
#include "matpick/matrix.hpp"
#include "matpick/output.hpp"
#include "matpick/request.hpp"

namespace matpick::test {

/// Seeded tests fail below this p-value, and a biased sampler must fall below it.
inline constexpr double significance = 1e-6;

/// The integer scalars of one sample.
using Key = std::vector<std::int64_t>;

/// `count` samples on one thread.
Batch draw(const Request& request, std::size_t count, std::uint64_t seed = 1);
/// What `list` gives, in one batch.
Batch listed(const Request& request);

/// The bytes of a file of these samples.
std::string written(const Batch& batch, Format format);
std::vector<Key> keys(const Batch& batch);
IntegerMatrix matrix_at(const Batch& batch, std::size_t sample);

/// The p-value of a chi-square test that the draws are uniform on `all`, elements never drawn
/// included. It is 0 if a draw is not in `all`, or if `all` repeats an element.
double uniform_on(const std::vector<Key>& draws, const std::vector<Key>& all);
/// The p-value of a chi-square test of counts against weights, which need not sum to 1.
double counts_fit(const std::vector<double>& counts, const std::vector<double>& weights);
/// The Kolmogorov–Smirnov p-value that the values are uniform on (0, 1).
double uniform_on_unit_interval(std::vector<double> values);
/// The Kolmogorov–Smirnov p-value that two samples have one law.
double same_law(std::vector<double> a, std::vector<double> b);

/// A hash of the first `count` samples of seed 1, to pin a stream. It also checks that threads,
/// batch size and `start` change no sample.
std::uint64_t stream_hash(const Request& request, std::size_t count = 20);

/// The message of the Error that `action` throws, or "no error".
std::string error_of(const std::function<void()>& action);
/// The same for making a sampler.
std::string refusal(const Request& request);

}  // namespace matpick::test
