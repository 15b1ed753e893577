// 2×2 matrices by value, over any ring.
#pragma once

namespace matpick {

/// [[a, b], [c, d]]; the identity by default.
template <typename T>
struct Matrix2 {
  T a = T(1);
  T b = T(0);
  T c = T(0);
  T d = T(1);

  [[nodiscard]] T determinant() const { return a * d - b * c; }

  /// Subtracts q times the bottom row from the top row.
  void subtract_from_top(const T& q) {
    a -= q * c;
    b -= q * d;
  }

  /// The inverse, if the determinant is 1.
  [[nodiscard]] Matrix2 adjugate() const { return {d, -b, -c, a}; }

  friend Matrix2 operator-(const Matrix2& m) { return {-m.a, -m.b, -m.c, -m.d}; }
  friend Matrix2 operator*(const Matrix2& m, const Matrix2& n) {
    return {m.a * n.a + m.b * n.c, m.a * n.b + m.b * n.d, m.c * n.a + m.d * n.c,
            m.c * n.b + m.d * n.d};
  }
};

// The inner products of the rows of a real matrix.
template <typename T>
T top_norm2(const Matrix2<T>& m) {
  return m.a * m.a + m.b * m.b;
}
template <typename T>
T bottom_norm2(const Matrix2<T>& m) {
  return m.c * m.c + m.d * m.d;
}
template <typename T>
T row_product(const Matrix2<T>& m) {
  return m.a * m.c + m.b * m.d;
}

}  // namespace matpick
