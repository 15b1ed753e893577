#include "io/input/field_entry.hpp"

#include <algorithm>
#include <utility>

#include "core/arithmetic/polynomial.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "matpick/error.hpp"
#include "matpick/monitor.hpp"

#include <flint/ulong_extras.h>

namespace matpick {

class FieldEntries::Evaluator {
 public:
  /// A prime field is the polynomials modulo x.
  explicit Evaluator(const FiniteField& field)
      : field_(field),
        p_(field.characteristic),
        modulus_(field.characteristic,
                 field.degree == 1 ? std::vector<mpz_class>{0, 1} : field.modulus) {
    fmpz_pow_ui(order_.get(), p_.get(), field.degree);
  }

  Integer code(std::string text) {
    std::erase(text, ' ');
    rest_ = text;
    const Element value = sum(0);
    if (!rest_.empty()) throw Error("unexpected " + quote(rest_));
    Integer result;
    for (slong k = value.poly->length - 1; k >= 0; --k) {
      result *= p_;
      fmpz_add(result.get(), result.get(), value.poly->coeffs + k);
    }
    return result;
  }

 private:
  struct Element {
    Element(const fmpz_mod_ctx_struct* ring, const Integer& value, slong power = 0)
        : context(ring) {
      fmpz_mod_poly_init(poly, context);
      fmpz_mod_poly_set_coeff_fmpz(poly, power, value.get(), context);
    }
    Element(Element&& other) noexcept : Element(other.context, 0) {
      fmpz_mod_poly_swap(poly, other.poly, context);
    }
    ~Element() { fmpz_mod_poly_clear(poly, context); }

    const fmpz_mod_ctx_struct* context;
    fmpz_mod_poly_t poly;
  };

  bool accept(std::string_view token) {
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }
  void expect(std::string_view token) {
    if (!accept(token)) throw Error("expected " + std::string(token) + " before " + quote(rest_));
  }

  Integer integer() {
    const bool negative = accept("-");
    const std::size_t length = std::min(rest_.find_first_not_of("0123456789"), rest_.size());
    if (length == 0) throw Error("expected a number before " + quote(rest_));
    Integer value;
    fmpz_set_str(value.get(), std::string(rest_.substr(0, length)).c_str(), 10);
    rest_.remove_prefix(length);
    return negative ? -value : value;
  }

  Element constant(const Integer& value) { return {context_, modulo(value, p_)}; }

  Element raised(Element base, const Integer& exponent) {
    check_cancelled();
    if (base.poly->length == 0) {
      if (exponent.sign() <= 0) throw Error("it divides by zero");
      return base;
    }
    Element result(context_, 0);
    fmpz_mod_poly_powmod_fmpz_binexp(result.poly, base.poly, modulo(exponent, order_ - 1).get(),
                                     modulus_.value, context_);
    return result;
  }

  Element sum(std::size_t depth) {
    if (depth > max_list_nesting) throw Error("its brackets are nested too deeply");
    Element result(context_, 0);
    do {
      const bool negative = !accept("+") && accept("-");
      const Element term = product(depth);
      (negative ? fmpz_mod_poly_sub : fmpz_mod_poly_add)(result.poly, result.poly, term.poly,
                                                         context_);
    } while (rest_.starts_with('+') || rest_.starts_with('-'));
    return result;
  }

  Element product(std::size_t depth) {
    Element result = power(depth);
    while (!rest_.empty() && (is_one_of(rest_[0], "*/") || is_letter(rest_[0]))) {
      const bool divide = !accept("*") && accept("/");
      const Element factor = divide ? raised(power(depth), -1) : power(depth);
      fmpz_mod_poly_mulmod(result.poly, result.poly, factor.poly, modulus_.value, context_);
    }
    return result;
  }

  Element power(std::size_t depth) {
    Element base = primary(depth);
    if (!accept("^") && !accept("**")) return base;
    const bool bracketed = accept("(");
    const Integer exponent = integer();
    if (bracketed) expect(")");
    return raised(std::move(base), exponent);
  }

  Element primary(std::size_t depth) {
    if (accept("(")) {
      Element value = sum(depth + 1);
      expect(")");
      return value;
    }
    if (accept("Z(")) return gap_root();
    if (accept("Mod(") || accept("ZmodpZObj(")) {
      const Integer value = integer();
      expect(",");
      if (integer() != p_) throw Error("its modulus is not the field's characteristic");
      expect(")");
      return constant(value);
    }
    const std::string_view name = rest_.starts_with('$') ? rest_.substr(0, 1) : leading_name(rest_);
    if (name.empty()) return constant(integer());
    if (field_.degree == 1 || !(is_symbol(name) || name == "$")) {
      throw Error("the name " + quote(name) + " is unknown");
    }
    accept(name);
    accept(".1");  // Magma's F.1 and $.1.
    // Sage calls the root z8 in a field of degree 8, while GAP's z3 is its cube.
    Element root(context_, 1, 1);
    if (name.size() == 1 || name.substr(1) == std::to_string(field_.degree)) return root;
    return raised(std::move(root), std::stoi(std::string(name.substr(1))));
  }

  /// After "Z(": the root of the Conway polynomial of a subfield.
  Element gap_root() {
    Integer size = integer();
    if (accept("^") || accept(",")) {
      const Integer degree = integer();
      if (size != p_ || degree < 1 || degree > field_.degree) throw Error("it is in another field");
      fmpz_pow_ui(size.get(), p_.get(), degree.to_int64());
    }
    expect(")");
    Integer power = p_;
    std::size_t degree = 1;
    for (; power < size && degree < field_.degree; ++degree) power *= p_;
    if (power != size || field_.degree % degree != 0) throw Error("it is in another field");
    if (field_.degree > 1 && field_.conway) {
      return raised({context_, 1, 1}, exact_divide(order_ - 1, size - 1));
    }
    if (degree > 1 || p_.bits() > 62) throw Error("GAP's root of this field is not known here");
    return constant(n_primitive_root_prime(static_cast<ulong>(p_.to_int64())));
  }

  FiniteField field_;
  Integer p_;
  Integer order_;
  ModularPolynomial modulus_;
  const fmpz_mod_ctx_struct* context_ = modulus_.context;
  std::string_view rest_;
};

FieldEntries::FieldEntries(const FiniteField& field)
    : evaluator_(std::make_unique<Evaluator>(field)) {}

FieldEntries::~FieldEntries() = default;

bool FieldEntries::is_symbol(std::string_view name) {
  return (name.size() == 1 && is_one_of(name[0], "agtuwxzFK")) ||
         (name.size() <= 4 && name.starts_with('z') &&
          std::all_of(name.begin() + 1, name.end(), is_digit));
}

Integer FieldEntries::code(const Node& entry, const TextReader& source) {
  constexpr std::size_t most_known = 1 << 16;
  if (const auto found = known_.find(entry.text); found != known_.end()) return found->second;
  try {
    Integer result = evaluator_->code(entry.text);
    if (known_.size() < most_known && entry.text.size() < 100) known_.emplace(entry.text, result);
    return result;
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::request) throw;
    source.fail(entry.position, "cannot read " + quote(entry.text) +
                                    " as an element of the field: " + error.what());
  }
}

}  // namespace matpick
