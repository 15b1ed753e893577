// A distribution that is called with the caller's generator, like those of <random>.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <random>
#include <utility>

#include "matpick/request.hpp"
#include "matpick/sample.hpp"
#include "matpick/sampler.hpp"
#include "matpick/samples.hpp"

namespace matpick {

/// 192 bits, which decide the result of one call.
using FreshBits = std::array<std::uint64_t, 3>;

/// Takes them from a generator, without bias whatever its range is.
template <std::uniform_random_bit_generator Generator>
FreshBits fresh_bits(Generator& generator) {
  static_assert(sizeof(decltype(generator())) <= sizeof(std::uint64_t),
                "the generator may give at most 64 bits at a time");
  // A value is used if it lies in the longest initial part of the range that has 2^width values.
  constexpr std::uint64_t span = Generator::max() - Generator::min();
  constexpr int width = span + 1 == 0 ? 64 : static_cast<int>(std::bit_width(span + 1)) - 1;
  constexpr std::uint64_t largest = ~std::uint64_t{0} >> (64 - width);
  constexpr int most_misses = 1000;  // Each has a chance below one half.
  FreshBits bits{};
  for (std::uint64_t& word : bits) {
    for (int filled = 0, misses = 0; filled < 64;) {
      const std::uint64_t value = generator() - Generator::min();
      if (value <= largest) {
        word |= value << filled;
        filled += width;
      } else if (++misses == most_misses) {
        throw Error("the generator is not uniform: it gives only the top of its range");
      }
    }
  }
  return bits;
}

/// The part of a Distribution that does not depend on the type of its values. Its errors name
/// arguments where those of a Sampler name the command's flags.
class BatchDistribution {
 public:
  /// Checks the request and does the set-up, which copies of this object share.
  explicit BatchDistribution(Request request);

  /// The method, its guarantee and its cost.
  [[nodiscard]] const Plan& plan() const { return sampler_->plan(); }
  [[nodiscard]] const Sampler& sampler() const { return *sampler_; }
  [[nodiscard]] const Request& request() const { return request_; }
  /// The exact number of elements of a finite set.
  [[nodiscard]] mpz_class count() const;

 protected:
  [[nodiscard]] Batch draw_batch(const FreshBits& bits, std::size_t count) const;
  [[nodiscard]] Batch draw_batch(const Draws& draws) const;

 private:
  Request request_;
  std::shared_ptr<const Sampler> sampler_;
};

/// Draws values from one set. It is immutable, so threads may share it, each with its own
/// generator. The functions of groups.hpp make one for each family.
template <typename Value>
class Distribution : public BatchDistribution {
 public:
  using result_type = Value;
  using BatchDistribution::BatchDistribution;

  /// The same distribution with another type of value; see value_at.
  template <typename Other>
  explicit Distribution(const Distribution<Other>& other) : BatchDistribution(other) {}

  /// One sample, on this thread.
  template <std::uniform_random_bit_generator Generator>
  Value operator()(Generator& generator) const {
    return value_at<Value>(draw_batch(fresh_bits(generator), 1), 0);
  }

  /// Many independent samples, on this thread. That is quicker than one call for each.
  template <std::uniform_random_bit_generator Generator>
  Samples<Value> operator()(Generator& generator, std::size_t count) const {
    return Samples<Value>(draw_batch(fresh_bits(generator), count));
  }

  /// The samples that the command gives for a seed, on any number of threads.
  [[nodiscard]] Samples<Value> sample(const Draws& draws) const {
    return Samples<Value>(draw_batch(draws));
  }
};

}  // namespace matpick
