#include "groups/euclidean/lazy_ball_point.hpp"

#include <cmath>

#include "matpick/monitor.hpp"

namespace matpick {

LazyBallPoint::LazyBallPoint(BitSource& source, std::size_t dimension) : dimension_(dimension) {
  pairs_.reserve((dimension + 3) / 2);
  while (2 * pairs_.size() < dimension + 2) pairs_.emplace_back(source);
}

std::vector<Ball> LazyBallPoint::scaled(const Ball& radius) const {
  std::vector<Ball> point;
  point.reserve(2 * pairs_.size());
  for (const LazyGaussianPair& pair : pairs_) {
    check_cancelled();
    ComplexBall z = pair.ball(radius.precision());
    point.push_back(std::move(z.re));
    point.push_back(std::move(z.im));
  }
  Ball length2;
  for (std::size_t i = 0; i < dimension_ + 2; ++i) length2 += square(point[i]);
  const Ball scale = radius / sqrt(length2);
  point.resize(dimension_);
  for (Ball& x : point) x *= scale;
  return point;
}

double LazyBallPoint::seconds(std::size_t dimension, double bits) {
  return static_cast<double>(dimension + 2) * (2e-6 + 5e-10 * std::pow(bits, 1.5));
}

}  // namespace matpick
