// Each system's way from the integers that code field elements to its own field.

#include "core/base/json.hpp"
#include "io/formats/spelling.hpp"

namespace matpick {
namespace {

RingSpelling prime_field_spelling(Format format, const std::string& p) {
  switch (format) {
    case Format::gap:
      return {"local one;\none := One(GF(" + p + "));\nreturn ", "", "*one", ";"};
    case Format::gp:
      return {"{", "Mod(", "," + p + ")", "}"};
    case Format::sage:
      return {.open = "matrix(GF(" + p + "), ", .close = ")"};
    case Format::magma:
      return {.open = "Matrix(GF(" + p + "), ", .close = ")"};
    default:
      return {.before = "Map[FiniteField[" + p + ", 1], ", .after = ", {3}]"};
  }
}

/// Sets z to a root of the modulus. It lies in GAP's own GF(q) unless GAP would have to search long
/// for the Conway polynomial of that field, or to factor a large p ± 1.
std::string gap_generator(const FiniteField& field, const std::string& modulus) {
  const std::string prime_field = "GF(" + field.characteristic.get_str() + ")";
  const std::string p_k = field.characteristic.get_str() + ", " + std::to_string(field.degree);
  const std::string polynomial =
      "UnivariatePolynomial(" + prime_field + ", " + modulus + "*One(" + prime_field + "))";
  std::string apart = "z := RootOfDefiningPolynomial(AlgebraicExtension(" + prime_field + ", " +
                      polynomial + "));\n";
  if (!field.characteristic.fits_ulong_p()) return apart;
  const std::string root =
      field.conway ? "Z(" + p_k + ")" : "Minimum(RootsOfUPol(GF(" + p_k + "), " + polynomial + "))";
  return "if IsCheapConwayPolynomial(" + p_k + ") then\n  z := " + root + ";\nelse\n  " + apart +
         "fi;\n";
}

/// Magma's own GF(p, k) if it has our modulus. Its table of Conway polynomials is not FLINT's, and
/// outside that table it picks another polynomial without a word.
std::string magma_field(const FiniteField& field, const std::string& modulus) {
  const std::string p = field.characteristic.get_str();
  const std::string polynomial = "Polynomial(GF(" + p + "), " + modulus + ")";
  std::string extension = "ext<GF(" + p + ") | " + polynomial + ">";
  if (!field.conway) return extension;
  const std::string own = "GF(" + p + ", " + std::to_string(field.degree) + ")";
  return "(DefiningPolynomial(" + own + ") eq " + polynomial + " select " + own + " else " +
         extension + ")";
}

}  // namespace

RingSpelling field_spelling(Format format, const FiniteField& field) {
  const std::string p = field.characteristic.get_str();
  if (field.degree == 1) return prime_field_spelling(format, p);
  const std::string k = std::to_string(field.degree);
  const std::string modulus = json_array(field.modulus, json_integer);
  switch (format) {
    case Format::gap:
      return {"local z, f;\n" + gap_generator(field, modulus) +
                  "f := m -> List(m, r -> List(r, n -> ValuePol(CoefficientsQadic(n, " + p +
                  ")*One(z), z) + Zero(z)));\nreturn ",
              "f(", ")", ";"};
    case Format::gp:
      return {"{my(z = ffgen(Polrev(" + modulus + ")*Mod(1," + p + "), 'z), f = (m -> apply(n -> " +
                  "subst(Pol(digits(n, " + p + ")), 'x, z) + 0*z, m)));\n",
              "f(", ")", "}"};
    case Format::sage:  // Sage's own SL(n,q) calls the generator a.
      return {"(lambda F: [matrix(F, [[F(ZZ(n).digits(" + p + ", padto=" + k +
                  ")) for n in r] for r in m]) for m in ",
              "", "", "])(GF(" + p + "**" + k + ", 'a', modulus=" + modulus + "))"};
    case Format::magma:
      return {"[Matrix(F, [[Seqelt([GF(" + p + ")| d : d in Intseq(n, " + p + ", " + k +
                  ")], F) : n in r] : r in m]) : m in ",
              "", "", "] where F is " + magma_field(field, modulus)};
    default:
      return {.before = "With[{f = FiniteField[" + p + ", {" +
                        modulus.substr(1, modulus.size() - 2) + "} . #^Range[0, " + k +
                        "] &]}, Map[f, ",
              .after = ", {3}]]"};
  }
}

}  // namespace matpick
