#include "groups/kleinian/report/limit_points.hpp"

#include <algorithm>
#include <set>

#include "matpick/monitor.hpp"

namespace matpick::kleinian {
namespace {

constexpr std::size_t most_limit_points = 60'000;

/// The ideal point top / bottom, with |top|² + |bottom|² = 1.
struct Spinor {
  Complex top;
  Complex bottom;

  [[nodiscard]] Vector direction() const {
    const Complex corner = 2.0 * top * conj(bottom);
    return {corner.real(), corner.imag(), norm(top) - norm(bottom)};
  }
};

/// Keeps one point in each cube of a grid.
class PointCloud {
 public:
  explicit PointCloud(double spacing) : spacing_(spacing) {}

  void add(Complex top, Complex bottom) {
    const double size = std::sqrt(norm(top) + norm(bottom));
    if (!(size > 0 && size < HUGE_VAL) || points.size() >= most_limit_points) return;
    const Spinor point{top / size, bottom / size};
    const Vector x = (1 / spacing_) * point.direction();
    if (cubes_.insert({std::lround(x.x), std::lround(x.y), std::lround(x.z)}).second) {
      points.push_back(point);
    }
  }

  /// Only where the matrix contracts, so that no rounding is magnified.
  void add_image(const RoughMatrix& m, Spinor point) {
    const Complex top = m.a * point.top + m.b * point.bottom;
    const Complex bottom = m.c * point.top + m.d * point.bottom;
    if (norm(top) + norm(bottom) > 0.999) add(top, bottom);
  }

  /// If the matrix is loxodromic.
  void add_attracting_point(const RoughMatrix& m) {
    const Complex root = std::sqrt(trace(m) * trace(m) - 4.0);
    const Complex larger = (trace(m) + ((root * conj(trace(m))).real() < 0 ? -root : root)) / 2.0;
    if (std::abs(larger) < 1.001) return;
    if (norm(m.b) + norm(larger - m.a) > norm(larger - m.d) + norm(m.c)) {
      add(m.b, larger - m.a);
    } else {
      add(larger - m.d, m.c);
    }
  }

  std::vector<Spinor> points;

 private:
  double spacing_;
  std::set<std::array<long, 3>> cubes_;
};

}  // namespace

std::vector<Vector> limit_points(const Tiling& tiling, double spacing) {
  if (tiling.domain().volume) return {};
  const std::size_t faces = tiling.walls().size();
  const std::size_t cusps = tiling.domain().cusp_points.size();
  PointCloud cloud(spacing);
  for (std::size_t cusp = 0; cusp < cusps; ++cusp) {
    const RoughMatrix& chart = tiling.near_lattice(cusp).chart;
    cloud.add(conj(chart.a), conj(chart.b));
  }
  for (std::size_t face = 0; face < faces; ++face) {
    cloud.add_attracting_point(tiling.near_pairing(face));
    for (std::size_t other = 0; other < std::min<std::size_t>(face, 8); ++other) {
      cloud.add_attracting_point(tiling.near_pairing(face) * tiling.near_pairing(other));
    }
  }
  for (std::size_t k = 0; k < cloud.points.size(); ++k) {
    check_cancelled();
    for (std::size_t face = 0; face < faces; ++face) {
      cloud.add_image(tiling.near_pairing(face), cloud.points[k]);
    }
    // Single steps towards a cusp soon stay within one cube, so longer ones are taken too.
    for (std::size_t cusp = 0; cusp < cusps; ++cusp) {
      for (const RoughMatrix& nilpotent : tiling.near_lattice(cusp).nilpotents) {
        for (const double power : {-512, -64, -8, 8, 64, 512}) {
          cloud.add_image(RoughMatrix() + scaled(Complex(power), nilpotent), cloud.points[k]);
        }
      }
    }
  }
  std::vector<Vector> result;
  for (const Spinor& point : cloud.points) result.push_back(point.direction());
  return result;
}

}  // namespace matpick::kleinian
