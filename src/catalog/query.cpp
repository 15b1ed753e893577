#include "catalog/query.hpp"

#include <utility>

#include "catalog/catalog.hpp"
#include "core/arithmetic/limbs.hpp"
#include "core/arithmetic/number_limits.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "io/input/number.hpp"
#include "matpick/monitor.hpp"
#include "matpick/version.hpp"

namespace matpick {

ExactReal read_bound(const std::string& text, const std::string& option, long most_digits) {
  ExactReal value = read_real(text, option);
  if (value.sign() < 0)
    throw Error(mention(option) + " must not be negative, but is " + quote(text), option);
  if (value.sign() > 0 && value.log10() > static_cast<double>(most_digits) + 1e-6) {
    throw Error(mention(option) + " " + quote(text) + " is past the limit of 1e" +
                    std::to_string(most_digits),
                option);
  }
  return value;
}

namespace {

ExactReal read_required(const Query& query, const std::string& text, const std::string& option,
                        const std::string& example) {
  if (text.empty())
    throw Error(query.title() + " needs " + mention(option) + ", as in " + mention(option, example),
                option);
  return read_bound(text, option, max_bound_digits);
}

}  // namespace

Query Query::as(SetKind other, std::vector<mpz_class> its_numbers) const {
  Query query = *this;
  query.kind = std::move(other);
  query.numbers = std::move(its_numbers);
  return query;
}

std::string Query::title() const {
  if (request.set.empty()) return std::string(part) + "the group of these generators";
  return std::string(part) + (generators ? "the given subgroup of " : "") + shortened(request.set);
}

std::size_t Query::number(std::size_t index, std::size_t least, std::size_t most,
                          std::string_view what) const {
  const mpz_class& value = numbers.at(index);
  if (value < least || value > most) {
    throw Error(title() + ": " + std::string(what) + " must be " +
                    (value < least ? "at least " + std::to_string(least)
                                   : "at most " + std::to_string(most) + ", which is the limit"),
                "set");
  }
  return value.get_ui();
}

std::size_t Query::size(std::size_t most) const { return number(0, 1, most, "the size"); }

ExactReal Query::norm2() const {
  if (!request.norm2.empty()) return read_bound(request.norm2, "norm2", 2 * max_bound_digits);
  if (!request.norm.empty()) return read_bound(request.norm, "norm", max_bound_digits).squared();
  const bool boxes = (set_record(*this).options & takes::max_entry) != 0;
  throw Error(title() + " needs a bound: give {norm=X}"_msg +
                  (boxes ? ", {norm2=S} or {max_entry=B}"_msg : " or {norm2=S}"_msg),
              "norm");
}

IntegerBound Query::integer_bound() const {
  if (request.max_entry.empty()) return {IntegerBound::Kind::ball, norm2().floor()};
  return {IntegerBound::Kind::box,
          read_bound(request.max_entry, "max_entry", max_bound_digits).floor()};
}

IntegerBound Query::group_bound(std::size_t size) const {
  IntegerBound bound = integer_bound();
  if (bound.limit >= (bound.is_box() ? 1 : size)) return bound;
  const std::string n = std::to_string(size);
  const std::string ball =
      "\u221a" + n + " (" + mention("norm", "sqrt(" + n + ")") + " or " + mention("norm2", n) + ")";
  throw Error(title() + " is empty under this bound; the least bound is " +
                  (bound.is_box() ? "{max_entry=1}"_msg : ball),
              bound.is_box()         ? "max_entry"
              : request.norm.empty() ? "norm2"
                                     : "norm");
}

ExactReal Query::radius() const { return read_required(*this, request.radius, "radius", "5"); }

mpz_class Query::denominator() const {
  mpz_class bound = read_required(*this, request.denominator, "denominator", "100").floor();
  if (bound < 1)
    throw Error(title() + " is empty under this bound; the least is {denominator=1}"_msg,
                "denominator");
  return bound;
}

mpz_class Query::shear() const {
  return read_required(*this, request.shear, "shear", "1e6").floor();
}

ExactReal Query::epsilon() const {
  if (request.epsilon.empty())
    throw Error("this method needs {epsilon}, as in {epsilon=0.01}"_msg, "epsilon");
  ExactReal value = read_real(request.epsilon, "epsilon");
  if (value.sign() <= 0)
    throw Error("{epsilon} must be positive, but is "_msg + quote(request.epsilon), "epsilon");
  return value;
}

std::optional<std::size_t> Query::digits() const {
  if (request.digits && (*request.digits < 1 || *request.digits > max_real_digits)) {
    throw Error("{digits} must be from 1 to "_msg + std::to_string(max_real_digits), "digits");
  }
  return request.digits;
}

SymplecticForm Query::form() const {
  if (request.form.empty() || request.form == "standard") return SymplecticForm::standard;
  if (request.form == "antidiagonal") return SymplecticForm::antidiagonal;
  throw Error("unknown {form} "_msg + quote(request.form) + "; use standard or antidiagonal",
              "form");
}

std::uint64_t Query::stream_version() const {
  const std::uint64_t present = matpick::stream_version();
  const std::uint64_t version = request.stream_version.value_or(present);
  if (version >= 1 && version <= present) return version;
  throw Error("{stream_version} must be from 1 to "_msg + std::to_string(present),
              "stream_version");
}

std::optional<ExactReal> Query::own_number(const std::string& option) const {
  if (!request.more.contains(option)) return std::nullopt;
  return read_real(request.more.at(option), option);
}

}  // namespace matpick
