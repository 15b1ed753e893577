#include <algorithm>

#include "io/formats/spelling.hpp"

namespace matpick {
namespace {

/// ω of O_d, from the system's way of writing √−d.
std::string omega_from(const Layout& layout, const std::string& root) {
  return layout.quadratic_d % 4 == 3 ? "(1+" + root + ")/2" : root;
}

std::string minus_d(const Layout& layout) { return std::to_string(-layout.quadratic_d); }

RingSpelling gap_spelling(const Layout& layout) {
  if (layout.ring == Ring::permutation) return {"return ", "PermList(", ")", ";"};
  if (layout.ring != Ring::quadratic) return {.before = "return ", .after = ";"};
  return {.before = "local w;\nw := " + omega_from(layout, "Sqrt(" + minus_d(layout) + ")") +
                    ";\nreturn ",
          .after = ";"};
}

RingSpelling gp_spelling(const Layout& layout) {
  if (layout.ring == Ring::permutation) return {"{", "Vecsmall(", ")", "}"};
  if (layout.ring != Ring::quadratic) return {.before = "{", .after = "}"};
  const std::int64_t discriminant = -layout.quadratic_d * (layout.quadratic_d % 4 == 3 ? 1 : 4);
  return {.before = "{my(w = quadgen(" + std::to_string(discriminant) + "));\n", .after = "}"};
}

RingSpelling sage_spelling(const Layout& layout) {
  const std::string make = layout.is_vector ? "vector(" : "matrix(";
  const bool doubles = layout.storage == Storage::floating;
  const std::string bits = "Field(" + std::to_string(layout.digits * 10 / 3 + 4) + "), ";
  switch (layout.ring) {
    case Ring::permutation:
      return {.open = "Permutation(", .close = ")"};
    case Ring::rational:
      return {.open = make + "QQ, ", .close = ")"};
    case Ring::real:
      return {.open = make + (doubles ? "RDF, " : "Real" + bits), .close = ")"};
    case Ring::complex:
      return {.open = make + (doubles ? "CDF, " : "Complex" + bits), .close = ")"};
    case Ring::quadratic:
      return {
          "(lambda w: ", make + "w.parent(), ", ")",
          ")(" + omega_from(layout, "QuadraticField(" + minus_d(layout) + ", 'r').gen()") + ")"};
    default:
      return {.open = make + "ZZ, ", .close = ")"};
  }
}

RingSpelling magma_spelling(const Layout& layout) {
  const std::string make = layout.is_vector ? "Vector(" : "Matrix(";
  const std::string digits =
      "Field(" + std::to_string(std::max<std::size_t>(layout.digits, 17)) + ")";
  switch (layout.ring) {
    case Ring::permutation:
      return {.open = "Sym(" + std::to_string(layout.columns) + ")!"};
    case Ring::rational:
      return {.open = make + "Rationals(), ", .close = ")"};
    case Ring::real:
      return {.open = make + "Real" + digits + ", ", .close = ")"};
    case Ring::complex:
      return {"", make + "Parent(I), ", ")", " where I is Complex" + digits + ".1"};
    case Ring::quadratic:
      return {"", make + "Parent(w), ", ")",
              " where w is " + omega_from(layout, "QuadraticField(" + minus_d(layout) + ").1")};
    default:
      return {.open = make + "Integers(), ", .close = ")"};
  }
}

RingSpelling mathematica_spelling(const Layout& layout) {
  if (layout.ring != Ring::quadratic) return {};
  return {.before = "With[{w = " + omega_from(layout, "Sqrt[" + minus_d(layout) + "]") + "}, ",
          .after = "]"};
}

RingSpelling residue_spelling(Format format, const std::string& m) {
  switch (format) {
    case Format::gap:
      return {"local one;\none := One(ZmodnZ(" + m + "));\nreturn ", "", "*one", ";"};
    case Format::gp:
      return {"{", "Mod(", "," + m + ")", "}"};
    case Format::sage:
      return {.open = "matrix(Zmod(" + m + "), ", .close = ")"};
    case Format::magma:
      return {.open = "Matrix(Integers(" + m + "), ", .close = ")"};
    default:
      return {};  // Mathematica has no type for residues; its functions take Modulus -> m.
  }
}

}  // namespace

RingSpelling ring_spelling(Format format, const Layout& layout) {
  if (layout.ring == Ring::field) return field_spelling(format, layout.field);
  if (layout.ring == Ring::residue) return residue_spelling(format, layout.modulus.get_str());
  switch (format) {
    case Format::gap:
      return gap_spelling(layout);
    case Format::gp:
      return gp_spelling(layout);
    case Format::sage:
      return sage_spelling(layout);
    case Format::magma:
      return magma_spelling(layout);
    default:
      return mathematica_spelling(layout);
  }
}

}  // namespace matpick
