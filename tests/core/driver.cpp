// Threads, order, errors and cancelling. These also run under ThreadSanitizer.
#include <gtest/gtest.h>

#include "core/sampling/trial_sampler.hpp"
#include "matpick/error.hpp"
#include "matpick/monitor.hpp"
#include "matpick/output.hpp"

namespace matpick {
namespace {

/// Sample k is k. One sample may fail, and one may never end.
class Counter final : public Sampler {
 public:
  explicit Counter(std::uint64_t failing = UINT64_MAX, std::uint64_t endless = UINT64_MAX)
      : Sampler(Layout::vector(Ring::integer, Storage::word, 1), {.seconds = 1e-3}),
        failing_(failing),
        endless_(endless) {}

  void draw(std::uint64_t /*seed*/, std::uint64_t start, std::size_t count,
            Slot out) const override {
    for (std::size_t k = 0; k < count; ++k) {
      if (start + k == failing_) throw Error("this one fails", Error::Kind::runtime);
      while (start + k == endless_) check_cancelled();
      out.integers[k] = static_cast<std::int64_t>(start + k);
    }
  }

 private:
  std::uint64_t failing_;
  std::uint64_t endless_;
};

/// The trials of sample k succeed from number 100·k on, and give their own numbers. Those from
/// `failing` on throw.
class LateSuccess final : public TrialSampler {
 public:
  explicit LateSuccess(std::uint64_t failing = UINT64_MAX)
      : TrialSampler(Layout::vector(Ring::integer, Storage::word, 1),
                     {.log10_trials = 4, .seconds = 5}),
        failing_(failing) {}

  bool run_trials(Seed /*seed*/, std::uint64_t sample, std::uint64_t first, std::uint64_t count,
                  const Slot& out) const override {
    for (std::uint64_t trial = first; trial < first + count; ++trial) {
      if (trial >= failing_) throw Error("this one fails", Error::Kind::runtime);
      if (trial < 100 * sample) continue;
      out.integers[0] = static_cast<std::int64_t>(trial);
      return true;
    }
    return false;
  }

 private:
  std::uint64_t failing_;
};

std::string written(const Sampler& sampler, const Draws& draws, Format format) {
  std::string text;
  write_samples(sampler, draws, format, [&](std::string_view piece) { text += piece; });
  return text;
}

TEST(Driver, KeepsTheOrderOnAnyNumberOfThreads) {
  for (const std::size_t count : {0, 1, 5, 6, 2003}) {
    std::string expected;
    for (std::size_t k = 0; k < count; ++k) expected += "[" + std::to_string(7 + k) + "]\n";
    for (const std::size_t threads : {1, 2, 7}) {
      const Draws draws{.start = 7, .count = count, .threads = threads};
      EXPECT_EQ(written(Counter(), draws, Format::jsonl), expected);
      const Batch batch = sample(Counter(), draws);
      for (std::size_t k = 0; k < count; ++k) ASSERT_EQ(batch.integers[k], 7 + k);
    }
  }
}

TEST(Driver, AFailureStopsEveryWorker) {
  EXPECT_THROW(sample(Counter(40, 47), {.count = 1000, .threads = 4}), Error);
  const auto full = [](std::string_view) { throw Error("no room", Error::Kind::runtime); };
  EXPECT_THROW(
      write_samples(Counter(UINT64_MAX, 12), {.count = 1000, .threads = 4}, Format::csv, full),
      Error);
}

TEST(Driver, AMonitorCancelsEndlessWork) {
  for (const std::size_t threads : {1, 3}) {
    std::uint64_t done = 0;
    const Monitor monitor{[&] { return done >= 20; },
                          {},
                          [&](std::uint64_t so_far, std::uint64_t) { done = so_far; }};
    const MonitorScope scope(monitor);
    try {
      sample(Counter(UINT64_MAX, 22), {.count = 100, .threads = threads});
      ADD_FAILURE() << "it was not cancelled";
    } catch (const Error& error) {
      EXPECT_EQ(error.kind(), Error::Kind::cancelled);
    }
  }
}

TEST(Driver, ThreadsThatShareASampleTakeItsFirstSuccess) {
  for (const std::size_t threads : {1, 2, 7}) {
    const Draws draws{.start = 0, .count = 3, .threads = threads};
    EXPECT_EQ(written(LateSuccess(), draws, Format::jsonl), "[0]\n[100]\n[200]\n");
    // A failure counts just if one thread would have reached it.
    EXPECT_EQ(sample(LateSuccess(301), {.start = 3, .threads = threads}).integers[0], 300);
    EXPECT_THROW(sample(LateSuccess(300), {.start = 3, .threads = threads}), Error);
  }
}

TEST(Driver, ASharedSampleReportsItsTrialsAndCanBeCancelled) {
  for (const std::size_t threads : {1, 3}) {
    std::uint64_t trials = 0;
    Monitor monitor;
    monitor.cancelled = [&] { return trials >= 500; };
    monitor.trials = [&](std::uint64_t done, double expected) {
      EXPECT_GT(done, trials);
      EXPECT_DOUBLE_EQ(expected, 1e4);
      trials = done;
    };
    const MonitorScope scope(monitor);
    try {
      sample(LateSuccess(), {.start = 1ULL << 50, .threads = threads});
      ADD_FAILURE() << "it was not cancelled";
    } catch (const Error& error) {
      EXPECT_EQ(error.kind(), Error::Kind::cancelled);
    }
  }
}

TEST(Driver, RefusesRangesAndBatchesThatCannotBe) {
  EXPECT_THROW(sample(Counter(), {.start = UINT64_MAX, .count = 2}), Error);
  EXPECT_THROW(sample(Counter(), {.count = 1ULL << 60}), Error);
  EXPECT_THROW(sample(Counter(), {.threads = 100000}), Error);
}

TEST(Driver, RealSamplersShareNoState) {
  for (const Request& request :
       {Request{.set = "SL(3,Z)", .norm = "1e6"}, {.set = "SL(4,Z)", .norm = "1e30"}}) {
    const auto sampler = make_sampler(request);
    const std::uint64_t count = sampler->layout().rows == 3 ? 30000 : 400;
    EXPECT_TRUE(written(*sampler, {.count = count, .threads = 1}, Format::text) ==
                written(*sampler, {.count = count, .threads = 4}, Format::text));
  }
}

}  // namespace
}  // namespace matpick
