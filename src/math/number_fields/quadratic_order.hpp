// Arithmetic in O_d, the integers of Q(√−d), over integers of any width.
#pragma once

#include <cstdint>
#include <utility>

namespace matpick {

/// x + y·ω.
template <typename Int>
struct OrderElement {
  OrderElement(Int first = 0, Int second = 0) : x(std::move(first)), y(std::move(second)) {}

  Int x;
  Int y;

  friend OrderElement operator+(const OrderElement& u, const OrderElement& v) {
    return {u.x + v.x, u.y + v.y};
  }
  friend OrderElement operator-(const OrderElement& u, const OrderElement& v) {
    return {u.x - v.x, u.y - v.y};
  }
  friend OrderElement operator-(const OrderElement& u) { return {-u.x, -u.y}; }
  friend OrderElement operator*(const Int& k, const OrderElement& u) { return {k * u.x, k * u.y}; }
  friend bool operator==(const OrderElement&, const OrderElement&) = default;
};

/// ω² = omega_trace·ω − omega_norm.
template <typename Int>
struct QuadraticOrder {
  using Element = OrderElement<Int>;

  explicit QuadraticOrder(std::int64_t d)
      : omega_trace(d % 4 == 3 ? 1 : 0), omega_norm(d % 4 == 3 ? (d + 1) / 4 : d) {}

  [[nodiscard]] Int discriminant() const { return omega_trace * omega_trace - 4 * omega_norm; }
  [[nodiscard]] Element conjugate(const Element& u) const {
    return {u.x + omega_trace * u.y, -u.y};
  }
  /// Twice the real part.
  [[nodiscard]] Int trace(const Element& u) const { return u.x + u.x + omega_trace * u.y; }
  /// The square of the absolute value.
  [[nodiscard]] Int norm(const Element& u) const {
    return u.x * (u.x + omega_trace * u.y) + omega_norm * u.y * u.y;
  }
  [[nodiscard]] Element times(const Element& u, const Element& v) const {
    return {u.x * v.x - omega_norm * u.y * v.y, u.x * v.y + u.y * (v.x + omega_trace * v.y)};
  }

  Int omega_trace;
  Int omega_norm;
};

}  // namespace matpick
