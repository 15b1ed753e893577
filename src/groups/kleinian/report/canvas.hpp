// The little of SVG that the pictures of domains need.
#pragma once

#include <string>
#include <vector>

#include "groups/kleinian/space.hpp"
#include "matpick/batch.hpp"

namespace matpick::kleinian {

/// Points are pixels as complex numbers, with y downwards. A style is a list of SVG attributes.
class Canvas {
 public:
  Canvas(int width, int height, const std::string& title);

  void circle(Complex centre, double radius, const std::string& style);
  /// From path data, which the two functions below make.
  void path(const std::string& data, const std::string& style);
  void dots(const std::vector<Complex>& centres, double diameter, const std::string& colour);
  /// A word, centred, with raised exponents.
  void label(Complex centre, double size, const Word& word, const std::string& letters);
  void text(Complex centre, double size, const std::string& content);

  [[nodiscard]] std::string finish() const { return svg_ + "</svg>\n"; }

 private:
  std::string svg_;
};

std::string polyline(const std::vector<Complex>& points);
/// The circular arc through three points, which must be less than a full turn.
std::string arc(Complex from, Complex through, Complex to);

/// Half the width and height, as a complex number, of a box about a label of size 1.
Complex label_reach(const Word& word, const std::string& letters);

}  // namespace matpick::kleinian
