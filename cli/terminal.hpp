// What the command says on standard error while it works.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

#include "matpick/monitor.hpp"

namespace matpick::cli {

/// Prints "matpick: " and the text, as one line.
void say(std::string text);

/// Shows the library's remarks and progress while it lives. Remarks wait until the request has
/// passed its checks or run for a while, so that a wrong request gets its one line and no more.
class Terminal {
 public:
  explicit Terminal(bool quiet);
  ~Terminal();
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;

  /// Adds a remark that even --quiet does not hide.
  void insist(const std::string& remark);
  /// Prints the remarks that are waiting, and later ones at once.
  void release();
  /// Takes the progress line away, before something else is written.
  void clear_progress();

 private:
  using Clock = std::chrono::steady_clock;

  void tick();

  Monitor monitor_;
  MonitorScope scope_{monitor_};
  std::vector<std::string> waiting_;
  bool released_ = false;
  bool show_progress_;
  bool progress_visible_ = false;
  std::uint64_t done_ = 0;
  std::uint64_t total_ = 0;
  std::uint64_t trials_ = 0;  ///< Of the sample at hand, if it is slow.
  double expected_trials_ = 0;
  unsigned polls_ = 0;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_tick_ = start_ + std::chrono::seconds(1);
};

}  // namespace matpick::cli
