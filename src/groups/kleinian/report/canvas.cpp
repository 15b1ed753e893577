#include "groups/kleinian/report/canvas.hpp"

#include <algorithm>

#include "core/base/json.hpp"

namespace matpick::kleinian {
namespace {

std::string pixels(double value) { return json_number(std::round(value * 10) / 10 + 0.0); }
std::string pixels(Complex point) { return pixels(point.real()) + " " + pixels(point.imag()); }

std::string attribute(const std::string& name, double value) {
  return " " + name + "=\"" + pixels(value) + "\"";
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

void Canvas::text(Complex centre, double size, const std::string& content) {
  svg_ += "<text" + attribute("x", centre.real()) + attribute("y", centre.imag() + size / 3) +
          attribute("font-size", size) + ">" + content + "</text>\n";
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
  text(centre, size, content);
}

double label_width(const Word& word) {
  double width = 0;
  for (const Letter& letter : word)
    width += letter.exponent == 1 ? 1 : letter.exponent < 0 ? 2.5 : 1.7;
  return std::max(width, 1.0);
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
