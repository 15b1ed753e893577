// The trial of ../trial.cpp as the sampler runs it. From the same random numbers it gives the same
// result, but it draws them in another order, stops as soon as it is sure to fail, and works in
// integers of a fixed width where a bound allows.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <vector>

#include "groups/symplectic/fast/leading_rows.hpp"
#include "groups/symplectic/fast/ordered_rows.hpp"

namespace matpick::sp {

/// One thread's workspace. The first two rows use Int. In size 4 the rest uses Narrow if it can.
template <typename Int, typename Narrow>
class FastTrial {
 public:
  explicit FastTrial(const Squeeze& squeeze)
      : squeeze_(squeeze), leading_(squeeze), narrow_(4), wide_(2 * squeeze.genus) {
    if (std::same_as<Narrow, Integer> || squeeze.genus != 2) return;
    const std::size_t limit_bits = (8 * sizeof(Narrow) - 5 - squeeze.room.bits()) / 2;
    narrow_limit_ = convert<Narrow>(mpz_class(mpz_class(1) << limit_bits));
    narrow_room_ = convert<Narrow>(squeeze.room);
  }

  /// Runs one trial. If it succeeds, passes its Matrix to `receive` and returns true.
  template <typename Source, typename Receive>
  bool run(Source& source, const Receive& receive) {
    return squeeze_.draw(source, candidate_) && finish(source, receive);
  }

 private:
  template <typename Entry>
  struct Rows : OrderedRows<Entry> {
    explicit Rows(std::size_t size) : OrderedRows<Entry>(size), copy(size) {}
    std::vector<Entry> copy;  ///< A leading row, in this width.
  };

  template <typename Source, typename Receive>
  [[gnu::noinline]] bool finish(Source& source, const Receive& receive) {
    if (!leading_.draw(candidate_, source)) return false;
    const auto complete = [&](auto& rows) {
      if (!rows.draw_lower_rows(source)) return false;
      receive(rows.rows());
      return true;
    };
    if (start_narrow()) return set_row(narrow_, 1) && complete(narrow_);
    wide_.reset(squeeze_.room);
    return set_row(wide_, 0) && set_row(wide_, 1) &&
           wide_.draw_upper_rows(squeeze_, candidate_, source) && complete(wide_);
  }

  /// Write X = √room and B ≥ X for the limit. Narrow holds 16·B²·X², and no number reaches
  /// 8·B²·X² if the basis that the first row v leaves has entries below B. They are at most X², and
  /// mostly about X, since only a common factor of two entries of v makes them larger.
  ///
  /// The second pair U, L is shorter than 2B. The second row u is a·U + b·L modulo v, with |a| and
  /// |b| below √2·B·X, and so are Bezout's s and t. So w = s·L − t·U is shorter than 6·B²·X, which
  /// bounds its product with v. Modulo v it is (s/b)·u − U/b, or ±L if b = 0, so it is shorter than
  /// 3B + X once it is reduced by v. The normal of u is shorter than X³, and minor(2) is below X⁴.
  /// As |π₁u| ≥ 1/X, lifting w subtracts at most 3·B·X + 1 times u, and its product with v stays
  /// below 8·B·X³. The first lower row starts shorter than 2B, and gains at most 2·B·X times each
  /// of w and u, which are then within X. A lifted row is shorter than 3X.
  bool start_narrow() {
    if (sign_of(narrow_limit_) == 0) return false;
    narrow_.reset(narrow_room_);
    return set_row(narrow_, 0) &&
           std::ranges::all_of(narrow_.rows().entries(), [&](const Narrow& entry) {
             return magnitude(entry) < narrow_limit_;
           });
  }

  template <typename Entry>
  bool set_row(Rows<Entry>& rows, std::size_t k) {
    std::ranges::transform(leading_.row(k), rows.copy.begin(), convert<Entry, Int>);
    return rows.set_upper_row(k, rows.copy.data());
  }

  const Squeeze& squeeze_;
  Candidate candidate_;
  LeadingRows<Int> leading_;
  Rows<Narrow> narrow_;
  Rows<Integer> wide_;
  Narrow narrow_room_{};
  Narrow narrow_limit_{};  ///< 0 if Narrow is not used.
};

}  // namespace matpick::sp
