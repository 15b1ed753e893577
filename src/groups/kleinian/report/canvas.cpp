#include "groups/kleinian/report/canvas.hpp"

#include <algorithm>

#include "core/base/json.hpp"

namespace matpick::kleinian {
namespace {

/// The room on each side of a label of size 1.
constexpr double label_margin = 0.2;

std::string pixels(double value) { return json_number(std::round(value * 10) / 10 + 0.0); }
std::string pixels(Complex point) { return pixels(point.real()) + " " + pixels(point.imag()); }

std::string attribute(const std::string& name, double value) {
  return " " + name + "=\"" + pixels(value) + "\"";
}

std::string text_element(Complex at, double size, const std::string& style,
                         const std::string& content) {
  return "<text" + attribute("x", at.real()) + attribute("y", at.imag() + size / 3) +
         attribute("font-size", size) + style + ">" + content + "</text>\n";
}

std::string generator_name(std::size_t number, const std::string& letters) {
  if (number <= letters.size()) return {letters[number - 1]};
  const std::size_t rest = number - letters.size() - 1;
  return rest < 26 ? std::string(1, static_cast<char>('a' + rest)) : "g" + std::to_string(number);
}

}  // namespace

Canvas::Canvas(int width, int height, const std::string& title)
    : svg_("<svg xmlns=\"http://www.w3.org/2000/svg\"" + attribute("width", width) +
           attribute("height", height) + " viewBox=\"0 0 " + pixels(Complex(width, height)) +
           "\" font-family=\"serif\" text-anchor=\"middle\" stroke-linejoin=\"round\">\n<title>" +
           title + "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n") {}

void Canvas::circle(Complex centre, double radius, const std::string& style) {
  svg_ += "<circle" + attribute("cx", centre.real()) + attribute("cy", centre.imag()) +
          attribute("r", radius) + " " + style + "/>\n";
}

void Canvas::path(const std::string& data, const std::string& style) {
  if (!data.empty()) svg_ += "<path " + style + " d=\"" + data + "\"/>\n";
}

void Canvas::dots(const std::vector<Complex>& centres, double diameter, const std::string& colour) {
  std::string data;
  for (const Complex centre : centres) data += "M" + pixels(centre) + "h0";
  path(data, R"(class="limit-set" stroke-linecap="round" stroke=")" + colour + "\"" +
                 attribute("stroke-width", diameter));
}

void Canvas::text(Complex centre, double size, const std::string& content) {
  svg_ += text_element(centre, size, "", content);
}

void Canvas::label(Complex centre, double size, const Word& word, const std::string& letters) {
  std::string content = word.empty() ? "1" : "";
  double drop = 0;
  for (const auto& [number, exponent] : word) {
    content += "<tspan font-style=\"italic\"" + attribute("dy", drop) + ">" +
               generator_name(number, letters) + "</tspan>";
    drop = exponent == 1 ? 0 : 0.4 * size;
    if (exponent == 1) continue;
    content += "<tspan" + attribute("dy", -drop) + attribute("font-size", 0.7 * size) + ">" +
               (exponent < 0 ? "−" : "") + mpz_class(abs(exponent)).get_str() + "</tspan>";
  }
  // Some renderers centre each tspan by itself, so the word is placed by its left end.
  const double left = centre.real() - size * (label_reach(word, letters).real() - label_margin);
  svg_ += text_element({left, centre.imag()}, size, R"( text-anchor="start")", content);
}

Complex label_reach(const Word& word, const std::string& letters) {
  double width = word.empty() ? 0.5 : 0;
  for (const auto& [number, exponent] : word) {
    for (const char c : generator_name(number, letters)) width += c < 'a' ? 0.72 : 0.6;
    if (exponent != 1) width += 0.48 * static_cast<double>(exponent.get_str().size());
  }
  return {width / 2 + label_margin, 0.6};
}

std::string polyline(const std::vector<Complex>& points) {
  std::string data;
  for (const Complex point : points) data += (data.empty() ? "M" : "L") + pixels(point);
  return data;
}

std::string arc(Complex from, Complex through, Complex to) {
  const Complex turn = (to - through) * conj(through - from);
  const double sine = turn.imag() / std::abs(turn);
  if (!(std::abs(sine * (to - from)) > 0.2)) return polyline({from, to});
  const std::string radius = pixels(std::abs((to - from) / (2 * sine)));
  return "M" + pixels(from) + "A" + radius + " " + radius + " 0 " +
         (turn.real() < -1e-6 * std::abs(turn) ? "1 " : "0 ") + (sine > 0 ? "1 " : "0 ") +
         pixels(to);
}

}  // namespace matpick::kleinian
