// What --help prints. The tests run every example that needs no file.
#pragma once

#include <CLI/CLI.hpp>
#include <string>

namespace matpick::cli::help {

/// The help of the command or of one verb. CLI11's own layout varies with its version, and the
/// newer ones break a long example into two lines.
std::string text(const CLI::App* app, const std::string& command, CLI::AppFormatMode mode);

inline constexpr const char* top = R"(Examples:
  matpick sample 'SL(3,Z)' --norm 1e6 -n 5 --seed 1
  matpick sample 'Sp(8,3)' -n 1000 --format gap
  matpick count 'SL(2,Z)' --norm 100
  matpick domain 'Bianchi(1)' --svg picard.svg
  matpick sample --help

Exit status: 0 on success, 2 for a wrong request, 1 for a failed audit or a failure while running,
3 for an inconclusive audit.)";

inline constexpr const char* sample = R"(Examples:
  # Five exactly uniform matrices of Frobenius norm at most a million.
  matpick sample 'SL(3,Z)' --norm 1e6 -n 5 --seed 1
  # Bounds are exact, at any size.
  matpick sample 'SL(2,Z)' --norm 10^1000 --format jsonl
  # The second shard of a run, for NumPy.
  matpick sample 'GL(2,Z)' --max-entry 1000 --seed 7 --start 1e5 -n 1e5 -o shard1.npy
  # What is promised, and at what cost?
  matpick sample 'SL(12,Z)' --norm 1e6 --explain
  # The paper's method, with words in S and T.
  matpick sample 'SL(2,Z)' --norm 1e9 --method rivin --epsilon 0.01 --words --format jsonl)";

inline constexpr const char* list = R"(Examples:
  matpick list 'SL(2,Z)' --norm2 3
  matpick list 'Sp(4,2)' -o all.g)";

inline constexpr const char* count = R"(Examples:
  matpick count 'SL(2,Z)' --norm 100
  matpick count 'SL(3,Z)' --norm 1e6 --asymptotic)";

inline constexpr const char* audit = R"(Examples:
  matpick sample 'SL(2,Z)' --norm 1e6 -n 1e4 --seed 1 | matpick audit 'SL(2,Z)' --norm 1e6 -
  matpick audit 'O(3)' FILE --svg report.svg)";

inline constexpr const char* reduce = R"(Examples:
  matpick reduce 'SL(2,Z)' --point 0.3+0.01i
  matpick reduce 'SL(3,Z)' --point '[[5,4,1],[4,5,2],[1,2,7]]')";

inline constexpr const char* domain = R"(Examples:
  matpick domain 'Triangle(2,3,7)' --svg triangle.svg
  matpick domain --generators FILE)";

}  // namespace matpick::cli::help
