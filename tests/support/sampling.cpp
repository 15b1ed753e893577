#include "support/sampling.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "core/arithmetic/tails.hpp"
#include "matpick/sample.hpp"
#include "matpick/sets.hpp"

namespace matpick::test {
namespace {

/// The chance that the Kolmogorov–Smirnov distance of `count` draws exceeds `distance`, by the
/// limit law with Stephens's correction.
double kolmogorov_tail(double distance, double count) {
  const double x = distance * (std::sqrt(count) + 0.12 + 0.11 / std::sqrt(count));
  if (x < 0.2) return 1;
  double sum = 0;
  for (int k = 100; k >= 1; --k) sum = std::exp(-2 * x * x * k * k) - sum;
  return std::min(2 * sum, 1.0);
}

}  // namespace

Batch draw(const Request& request, std::size_t count, std::uint64_t seed) {
  return sample(*make_sampler(request), {.seed = seed, .count = count, .threads = 1});
}

Batch listed(const Request& request) {
  Batch all;
  const auto append = [](auto& to, const auto& from) {
    to.insert(to.end(), from.begin(), from.end());
  };
  list(request, [&](const Batch& batch) {
    all.layout = batch.layout;
    all.count += batch.count;
    append(all.integers, batch.integers);
    append(all.big_integers, batch.big_integers);
    append(all.reals, batch.reals);
    append(all.decimals, batch.decimals);
    append(all.words, batch.words);
  });
  return all;
}

std::string written(const Batch& batch, Format format) {
  std::string text;
  write_batch(batch, format, [&](std::string_view piece) { text += piece; });
  return text;
}

std::vector<Key> keys(const Batch& batch) {
  std::vector<Key> result(batch.count, Key(batch.layout.scalars()));
  for (std::size_t k = 0; k < batch.count; ++k) {
    for (std::size_t i = 0; i < result[k].size(); ++i) {
      result[k][i] = batch.layout.storage == Storage::word
                         ? batch.integers[k * result[k].size() + i]
                         : batch.integer(k, i).get_si();
    }
  }
  return result;
}

IntegerMatrix matrix_at(const Batch& batch, std::size_t sample) {
  IntegerMatrix matrix(batch.layout.rows, batch.layout.columns);
  for (std::size_t i = 0; i < batch.layout.entries(); ++i)
    matrix.entries()[i] = batch.integer(sample, i);
  return matrix;
}

double uniform_on(const std::vector<Key>& draws, const std::vector<Key>& all) {
  std::map<Key, std::size_t> index;
  for (const Key& key : all) index.emplace(key, index.size());
  if (index.size() != all.size()) return 0;
  std::vector<double> counts(all.size());
  for (const Key& key : draws) {
    const auto found = index.find(key);
    if (found == index.end()) return 0;
    ++counts[found->second];
  }
  return counts_fit(counts, std::vector<double>(all.size(), 1));
}

double counts_fit(const std::vector<double>& counts, const std::vector<double>& weights) {
  const double scale = std::accumulate(counts.begin(), counts.end(), 0.0) /
                       std::accumulate(weights.begin(), weights.end(), 0.0);
  double statistic = 0;
  double cells = 0;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    const double expected = scale * weights.at(i);
    if (expected == 0 && counts[i] > 0) return 0;
    if (expected == 0) continue;
    statistic += (counts[i] - expected) * (counts[i] - expected) / expected;
    ++cells;
  }
  return chi_square_tail(statistic, cells - 1);
}

double uniform_on_unit_interval(std::vector<double> values) {
  if (std::any_of(values.begin(), values.end(), [](double x) { return std::isnan(x); })) return 0;
  std::sort(values.begin(), values.end());
  const auto count = static_cast<double>(values.size());
  double distance = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto rank = static_cast<double>(i);
    distance = std::max({distance, values[i] - rank / count, (rank + 1) / count - values[i]});
  }
  return kolmogorov_tail(distance, count);
}

double same_law(std::vector<double> a, std::vector<double> b) {
  std::sort(a.begin(), a.end());
  std::sort(b.begin(), b.end());
  const auto share_up_to = [](const std::vector<double>& values, double x) {
    return static_cast<double>(std::upper_bound(values.begin(), values.end(), x) - values.begin()) /
           static_cast<double>(values.size());
  };
  double distance = 0;
  for (const auto* values : {&a, &b}) {
    for (const double x : *values)
      distance = std::max(distance, std::abs(share_up_to(a, x) - share_up_to(b, x)));
  }
  return kolmogorov_tail(distance, static_cast<double>(a.size() * b.size()) /
                                       static_cast<double>(a.size() + b.size()));
}

std::uint64_t stream_hash(const Request& request, std::size_t count) {
  const auto sampler = make_sampler(request);
  const std::string whole =
      written(sample(*sampler, {.seed = 1, .count = count, .threads = 1}), Format::jsonl);
  const std::size_t cut = count / 3;
  const Batch first = sample(*sampler, {.seed = 1, .count = cut, .threads = 2});
  const Batch rest =
      sample(*sampler, {.seed = 1, .start = cut, .count = count - cut, .threads = 3});
  EXPECT_TRUE(whole == written(first, Format::jsonl) + written(rest, Format::jsonl))
      << "shards differ for " << request.set;
  std::uint64_t hash = 0xcbf29ce484222325;  // FNV-1a.
  for (const char c : whole) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  return hash;
}

std::string error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

std::string refusal(const Request& request) {
  return error_of([&] { make_sampler(request); });
}

}  // namespace matpick::test
