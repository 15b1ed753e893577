#include "io/input/draw_builder.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "core/base/json.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "io/input/number.hpp"

namespace matpick {
namespace {

/// Adds 10^exponent · factor to the radius.
void add_power_of_ten(ArbReal& ball, long exponent, mag_srcptr factor) {
  const double power = static_cast<double>(exponent) * (std::numbers::ln10 / std::numbers::ln2);
  mag_t error;
  mag_init(error);
  mag_set_d(error, std::exp2(power - std::floor(power)));
  mag_mul_2exp_si(error, error, static_cast<slong>(std::floor(power)));
  if (factor != nullptr) mag_mul(error, error, factor);
  mag_max(arb_radref(ball.get()), arb_radref(ball.get()), error);
  mag_clear(error);
}

bool may_equal(const Expression& number, const std::string& formula) {
  if (formula.empty()) return false;
  const ArbComplex gap = number.evaluate(128) - read_expression(formula).evaluate(128);
  return arb_contains_zero(gap.re.get()) != 0 && arb_contains_zero(gap.im.get()) != 0;
}

}  // namespace

DrawBuilder::DrawBuilder(const DrawReceiver& receiver)
    : receiver_(receiver), layout_(receiver.layout) {
  if (ring_->symbol_value.empty()) return;
  for (const std::string& name : ring_->symbols) define(name, ring_->symbol_value);
}

bool DrawBuilder::is_symbol(std::string_view name) const {
  return std::ranges::find(ring_->symbols, name) != ring_->symbols.end();
}

void DrawBuilder::define(const std::string& name, const std::string& value) {
  // All definitions share the calculator's limit, and each entry has one of its own.
  evaluator_.calculator().forget_spending();
  try {
    evaluator_.calculator().spend(definitions_, 0);
    Value result = evaluator_.read_all(value).value;
    definitions_ += 8 * name.size() + result.weight();
    if (is_symbol(name) && result.kind == Value::Kind::number) {
      keeps_symbols_ = keeps_symbols_ && may_equal(result.number, ring_->symbol_value);
    }
    evaluator_.define(name, std::move(result));
  } catch (const SyntaxError&) {
    // It may name a function, or the root of a ring in a way that we cannot follow.
    if (ring_->symbols.empty() && evaluator_.find(name) != nullptr)
      evaluator_.define(name, {.fault = std::current_exception()});
  }
  codes_.clear();
}

void DrawBuilder::reject(const std::string& text, const std::string& what) {
  if (draw_.defect.empty()) draw_.defect = "has the entry " + quote(text) + ", which is " + what;
  draw_.misfits.emplace(draw_.integers.size() + draw_.reals.size() + draw_.balls.size(),
                        shortened(text));
}

void DrawBuilder::pad(As as) {
  if (as != As::scalar && ring_->has_fractions()) add_integer(1, As::scalar);
  fill_entry(as);
}

void DrawBuilder::fill_entry(As as) {
  if (as != As::entry) return;
  for (std::size_t k = 1; k < ring_->rank(); ++k) add_integer(0, As::coefficient);
}

void DrawBuilder::add_ball(const ArbReal& value) {
  single_precision_ = false;
  if (arb_is_finite(value.get()) == 0) reject("NaN", "not a finite number");
  if (layout_.storage == Storage::floating) {
    draw_.reals.push_back(value.to_double());
  } else {
    draw_.balls.push_back(value);
  }
}

void DrawBuilder::add_integer(const Integer& value, As as) {
  if (!is_real()) {
    draw_.integers.push_back(value);
  } else if (value.sign() == 0 && layout_.storage == Storage::floating) {
    draw_.reals.push_back(0);
  } else {
    add_ball(
        ArbReal(value, std::max(receiver_.precision, 2 * static_cast<Precision>(value.bits()))));
  }
  pad(as);
}

void DrawBuilder::add_fraction(const mpq_class& value, As as) {
  if (is_real()) {
    add_ball(ArbReal(value, receiver_.precision));
    return pad(as);
  }
  if (ring_->has_fractions() && as != As::scalar) {
    add_integer(Integer(value.get_num()), As::scalar);
    add_integer(Integer(value.get_den()), As::scalar);
    return fill_entry(as);
  }
  if (value.get_den() != 1) reject(value.get_str(), "not an integer");
  add_integer(Integer(value.get_num()), as);
}

void DrawBuilder::add_double(double value, As as) {
  if (!std::isfinite(value)) {
    reject(std::isnan(value) ? "NaN" : value > 0 ? "inf" : "-inf", "not a finite number");
    value = 0;
  }
  if (!is_real()) {
    if (value != std::floor(value)) reject(json_number(value), "not exact in this ring");
    return add_integer(Integer(mpz_class(value)), as);
  }
  single_precision_ = single_precision_ && std::abs(value) <= std::numeric_limits<float>::max() &&
                      static_cast<float>(value) == value;
  own_.include(WrittenDigits::of_double(value));
  if (layout_.storage == Storage::floating) {
    draw_.reals.push_back(value);
  } else {
    draw_.balls.emplace_back(value, receiver_.precision);
  }
  pad(as);
}

void DrawBuilder::add_decimal(const Decimal& value, As as) {
  const WrittenDigits before = own_;
  const double rounded = value.to_double();
  const bool is_short = value.digits.significant <= double_digits && std::isnormal(rounded) &&
                        (value.digits.last_place || std::abs(rounded) < 0x1p53);
  if (layout_.storage == Storage::floating || is_short) {
    add_double(rounded, as);
  } else {
    add_ball(value.to_ball(receiver_.precision));
    pad(as);
  }
  own_ = before;
  own_.include(value.digits);
}

void DrawBuilder::add_complex(double re, double im) {
  if (is_real() && ring_->has_basis()) {
    add_double(re, As::scalar);
    return add_double(im, As::scalar);
  }
  const std::string text = json_number(re) + (im < 0 ? "" : "+") + json_number(im) + "i";
  if (ring_->has_basis()) {
    ArbComplex value(ArbReal(re, 128), ArbReal(im, 128));
    const ArbReal error(1e-12 * (1 + std::hypot(re, im)), 64);
    arb_add_error(value.re.get(), error.get());
    arb_add_error(value.im.get(), error.get());
    if (add_read(ring_->locate(value), text)) return;
  }
  if (im != 0) reject(text, "not real");
  add_double(re, As::entry);
}

bool DrawBuilder::add_read(const std::optional<ReadEntry>& entry, const std::string& text) {
  if (!entry) return false;
  if (entry->flaw.empty()) {
    for (const mpq_class& coefficient : entry->coefficients)
      add_fraction(coefficient, As::coefficient);
  } else {
    reject(text, entry->flaw);
    add_integer(0, As::entry);
  }
  return true;
}

/// A number is known to one unit in the last place, whether its writer kept a number of significant
/// digits or a number of places.
void DrawBuilder::widen() {
  constexpr long telling_digits = 4;
  usual_.include(own_);
  const WrittenDigits digits = own_.significant >= telling_digits ? own_ : usual_;
  const bool single = (single_precision_ && own_.significant > 9) || digits.significant <= 9;
  draw_.slack = digits.significant == 0 || digits.significant > 24 ? 0 : single ? 1e-6 : 1e-13;
  draw_.rounding = 0;
  if (digits.significant == 0) return;
  const long relative =
      1 - std::min(digits.significant,
                   digits.significant <= double_digits ? double_digits - 1 : digits.significant);
  double largest = 0;
  for (const double value : draw_.reals) largest = std::max(largest, std::abs(value));
  draw_.rounding = std::max(largest * std::pow(10.0, relative),
                            digits.last_place ? std::pow(10.0, *digits.last_place) : 0);
  mag_t size;
  mag_init(size);
  for (ArbReal& ball : draw_.balls) {
    arf_get_mag(size, arb_midref(ball.get()));
    add_power_of_ten(ball, relative, size);
    if (digits.last_place) add_power_of_ten(ball, *digits.last_place, nullptr);
  }
  mag_clear(size);
}

/// The first permutation decides whether the file counts from 0 or, as GAP does, from 1.
void DrawBuilder::count_from_zero() {
  std::vector<Integer>& images = draw_.integers;
  if (!counts_from_one_) {
    counts_from_one_ = std::find(images.begin(), images.end(), 0) == images.end();
  }
  for (Integer& image : images) image -= *counts_from_one_ ? 1 : 0;
}

void DrawBuilder::send(std::size_t line) {
  if (is_real()) widen();
  if (ring_->first_in_systems != 0) count_from_zero();
  if (ring_->characteristic != 0) {
    const Integer p(ring_->characteristic);
    for (Integer& code : draw_.integers) {
      if (code.sign() < 0 && -code < p) code += p;
    }
  }
  draw_.line = line;
  receiver_.receive(draw_);
  draw_.integers.clear();
  draw_.reals.clear();
  draw_.balls.clear();
  draw_.shears.clear();
  draw_.defect.clear();
  draw_.misfits.clear();
  own_ = {};
  single_precision_ = true;
}

}  // namespace matpick
