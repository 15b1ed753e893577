// The two ways to judge one trial of the pivot-row method at any size.
#pragma once

#include <memory>
#include <span>

#include "groups/euclidean/bound_check.hpp"
#include "groups/special_linear/pivot_proposal.hpp"
#include "matpick/batch.hpp"

namespace matpick {

/// A fast path may decline to judge a trial, and never judges one wrongly. So all paths give the
/// same samples.
enum class Verdict { rejected, kept, undecided };

/// The definition of a trial, in plain exact arithmetic. `entries` has n rows; if the trial is
/// kept, the last is set to the pivot row.
bool complete_by_definition(const BoundCheck& check, std::size_t n, const PivotChoice& choice,
                            std::span<mpz_class> entries);

/// The same by elimination modulo a power of two and one extended gcd. It holds a workspace.
class ModularCompleter {
 public:
  static std::unique_ptr<ModularCompleter> make(const PivotProposal& proposal,
                                                const BoundCheck& check);
  virtual ~ModularCompleter() = default;
  virtual Verdict complete(const PivotChoice& choice, std::span<mpz_class> entries) = 0;
};

/// Writes a kept trial as a sample. It may change the entries' signs.
inline void write_trial(std::span<mpz_class> entries, std::size_t n, const PivotChoice& choice,
                        const Slot& out, std::size_t sample) {
  choice.arrange(n, [&](std::size_t to, std::size_t from, int sign) {
    if (sign < 0) entries[from] = -entries[from];
    out.set(sample * n * n + to, entries[from]);
  });
}

}  // namespace matpick
