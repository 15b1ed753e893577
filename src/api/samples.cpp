// From the packed scalars of a batch to entries of the caller's type.
#include "matpick/samples.hpp"

#include <algorithm>
#include <cmath>
#include <string>

namespace matpick::detail {
namespace {

void require_ring(bool fits, const Layout& layout, const char* wanted) {
  if (fits) return;
  const char* type = layout.ring == Ring::rational    ? "mpq_class"
                     : layout.ring == Ring::real      ? "double or mpf_class"
                     : layout.ring == Ring::complex   ? "std::complex<double>"
                     : layout.ring == Ring::quadratic ? "QuadraticInteger"
                                                      : "mpz_class";
  throw Error(std::string("these samples do not have entries of type ") + wanted + "; ask for " +
              type);
}

template <typename T, typename Entry>
void fill(const Batch& batch, std::size_t sample, std::vector<T>& entries, const Entry& entry) {
  if (sample >= batch.count) throw Error("the batch has no sample " + std::to_string(sample));
  entries.resize(batch.layout.entries());
  for (std::size_t k = 0; k < entries.size(); ++k) entry(entries[k], k * batch.layout.parts());
}

mpq_class fraction_at(const Batch& batch, std::size_t sample, std::size_t scalar) {
  if (batch.layout.ring == Ring::integer) return batch.integer(sample, scalar);
  return {batch.integer(sample, scalar), batch.integer(sample, scalar + 1)};
}

double within_range(double value) {
  if (std::isfinite(value)) return value;
  throw Error("an entry is too large for a double; ask for entries of a type of GMP");
}

double double_at(const Batch& batch, std::size_t sample, std::size_t scalar) {
  if (batch.layout.ring == Ring::rational) return fraction_at(batch, sample, scalar).get_d();
  const bool overflows = batch.layout.storage == Storage::big &&
                         mpz_sizeinbase(batch.integer(sample, scalar).get_mpz_t(), 2) > 1024;
  return within_range(overflows ? HUGE_VAL : batch.real(sample, scalar));
}

bool is_real(Ring ring) {
  return ring == Ring::integer || ring == Ring::rational || ring == Ring::real;
}

}  // namespace

void read_entries(const Batch& batch, std::size_t sample, std::vector<mpz_class>& entries) {
  const Ring ring = batch.layout.ring;
  require_ring(ring == Ring::integer || ring == Ring::field || ring == Ring::residue ||
                   ring == Ring::permutation,
               batch.layout, "mpz_class");
  fill(batch, sample, entries,
       [&](mpz_class& entry, std::size_t scalar) { entry = batch.integer(sample, scalar); });
}

void read_entries(const Batch& batch, std::size_t sample, std::vector<mpq_class>& entries) {
  const Ring ring = batch.layout.ring;
  require_ring(ring == Ring::integer || ring == Ring::rational, batch.layout, "mpq_class");
  fill(batch, sample, entries,
       [&](mpq_class& entry, std::size_t scalar) { entry = fraction_at(batch, sample, scalar); });
}

void read_entries(const Batch& batch, std::size_t sample, std::vector<mpf_class>& entries) {
  const Layout& layout = batch.layout;
  require_ring(layout.ring == Ring::real, layout, "mpf_class");
  fill(batch, sample, entries, [&](mpf_class& entry, std::size_t scalar) {
    entry.set_prec(64 + 4 * layout.digits);
    if (layout.storage == Storage::floating) {
      entry = within_range(batch.real(sample, scalar));
      return;
    }
    // GMP reads the decimal point of the locale, so the point moves into the exponent.
    std::string digits = batch.decimals.at(sample * layout.scalars() + scalar);
    const std::size_t mark = std::min(digits.find('e'), digits.size());
    mpz_class exponent;
    if (mark < digits.size())
      exponent.set_str(digits.substr(mark + (digits[mark + 1] == '+' ? 2 : 1)), 10);
    digits.resize(mark);
    if (const std::size_t point = digits.find('.'); point != std::string::npos) {
      exponent -= static_cast<long>(digits.size() - point - 1);
      digits.erase(point, 1);
    }
    if (entry.set_str(digits + "e" + exponent.get_str(), 10) != 0) {
      throw Error("an entry of the batch is not a decimal number");
    }
  });
}

void read_entries(const Batch& batch, std::size_t sample, std::vector<double>& entries) {
  require_ring(is_real(batch.layout.ring), batch.layout, "double");
  fill(batch, sample, entries,
       [&](double& entry, std::size_t scalar) { entry = double_at(batch, sample, scalar); });
}

void read_entries(const Batch& batch, std::size_t sample,
                  std::vector<std::complex<double>>& entries) {
  const Layout& layout = batch.layout;
  const bool is_quadratic = layout.ring == Ring::quadratic;
  require_ring(is_real(layout.ring) || layout.ring == Ring::complex || is_quadratic, layout,
               "std::complex<double>");
  std::complex<double> unit(0,
                            is_quadratic ? std::sqrt(static_cast<double>(layout.quadratic_d)) : 1);
  if (is_quadratic && layout.quadratic_d % 4 == 3) unit = (1.0 + unit) / 2.0;
  fill(batch, sample, entries, [&](std::complex<double>& entry, std::size_t scalar) {
    entry = double_at(batch, sample, scalar);
    if (!is_real(layout.ring)) entry += double_at(batch, sample, scalar + 1) * unit;
  });
}

void read_entries(const Batch& batch, std::size_t sample, std::vector<QuadraticInteger>& entries) {
  require_ring(batch.layout.ring == Ring::quadratic, batch.layout, "QuadraticInteger");
  fill(batch, sample, entries, [&](QuadraticInteger& entry, std::size_t scalar) {
    entry = {batch.integer(sample, scalar), batch.integer(sample, scalar + 1)};
  });
}

void read_entries(const Batch& batch, std::size_t sample, Permutation& entries) {
  require_ring(batch.layout.ring == Ring::permutation, batch.layout, "std::size_t");
  fill(batch, sample, entries, [&](std::size_t& entry, std::size_t scalar) {
    entry = static_cast<std::size_t>(batch.real(sample, scalar));
  });
}

}  // namespace matpick::detail
