// The picture of a Fuchsian group: the upper half plane if ∞ is a cusp of the domain, else the
// disc.
#include <algorithm>
#include <numbers>

#include "core/base/text.hpp"
#include "groups/kleinian/orbit/enumeration.hpp"
#include "groups/kleinian/report/canvas.hpp"
#include "groups/kleinian/report/description.hpp"
#include "groups/kleinian/report/limit_points.hpp"
#include "groups/kleinian/report/pictures.hpp"

namespace matpick::kleinian {
namespace {

/// A point of the Klein disc at that share of the way between two others.
Corner between(const Corner& u, const Corner& v, double s) {
  const Vector gap = v.at - u.at;
  return {u.at + s * gap, (1 - s) * u.depth + s * v.depth + s * (1 - s) * dot(gap, gap)};
}

class Tessellation {
 public:
  explicit Tessellation(const std::shared_ptr<const Tiling>& tiling) : tiling_(tiling) {
    for (const Face& face : tiling->domain().faces) sides_.push_back(visible_ends(face));
    label_place_ = roomy_point();
    choose_view();
  }

  std::string draw(const std::string& letters) {
    Canvas canvas(width_, height_, "The Dirichlet domain and its tessellation");
    const std::vector<std::vector<Move>> tiles = visible_tiles();
    canvas.path(polyline(outline()) + "Z", R"(fill="#f6c667")");
    std::string thin;
    for (const std::vector<Move>& tile : tiles) thin += sides_of(users_frame(tile), false);
    canvas.path(thin, R"(fill="none" stroke="#4a6f9c" stroke-width="0.7")");
    canvas.path(sides_of(tiling_->near_base(), true),
                R"(fill="none" stroke="#222" stroke-width="2")");
    draw_boundary(canvas);
    draw_limit_set(canvas);
    for (const std::vector<Move>& tile : tiles) draw_label(canvas, tile, letters);
    return canvas.finish();
  }

 private:
  void choose_view() {
    double left = HUGE_VAL;
    double right = -HUGE_VAL;
    double top = 0;
    for (const auto& ends : sides_) {
      for (const Corner& end : ends) {
        const UpperPoint point = upper_point(end.at, end.depth, tiling_->near_base());
        if (std::isinf(point.height)) continue;
        left = std::min(left, point.z.real());
        right = std::max(right, point.z.real());
        top = std::max(top, point.height);
      }
    }
    half_plane_ = !tiling_->group().in_disc &&
                  std::ranges::any_of(tiling_->domain().cusp_points, [&](const CuspPoint& cusp) {
                    return std::isinf(upper_point(cusp.at, 0, tiling_->near_base()).height);
                  });
    if (!half_plane_) return;
    width_ = 960;
    height_ = 480;
    scale_ = width_ / std::max(5.1 * top, 1.6 * (right - left));
    origin_ = {width_ / 2.0 - scale_ * (left + right) / 2, height_ - 28.0};
  }

  [[nodiscard]] Complex pixel(const Corner& corner, const RoughMatrix& frame) const {
    const UpperPoint point = upper_point(corner.at, corner.depth, frame);
    const Complex z(point.z.real(), point.height);
    if (half_plane_) return origin_ + scale_ * conj(z);
    const Complex i(0, 1);
    const Complex upright = std::isinf(point.height) ? i : (i * z + 1.0) / (z + i);
    return origin_ + scale_ * conj(tiling_->group().in_disc ? -i * upright : upright);
  }

  /// Pixels in one unit of length at the centre of a tile.
  [[nodiscard]] double magnification(Complex at) const {
    if (half_plane_) return origin_.imag() - at.imag();
    return (scale_ - norm(at - origin_) / scale_) / 2;
  }

  [[nodiscard]] RoughMatrix users_frame(Path path) const {
    RoughMatrix frame = tiling_->near_base();
    for (const Move& move : path) {
      for (auto k = move.powers[0].to_int64(); k > 0; --k) {
        frame = frame * tiling_->near_pairing(move.index);
      }
    }
    return frame;
  }

  [[nodiscard]] bool is_on_canvas(Complex at, double margin) const {
    return at.real() > -margin && at.real() < width_ + margin && at.imag() > -margin;
  }

  /// The domain's neighbours, and the other tiles down to about a pixel.
  [[nodiscard]] std::vector<std::vector<Move>> visible_tiles() const {
    std::vector<std::vector<Move>> tiles;
    const auto keep = [&](Path path) {
      const Complex centre = pixel({{}, 1}, users_frame(path));
      const double size = magnification(centre);
      const double least = half_plane_ ? 2.5 : 1 / (1 + tiling_->domain().volume.value_or(20));
      const bool is_neighbour = path.size() == 1 && path[0].powers[0] == 1;
      if (!is_neighbour && size > least && is_on_canvas(centre, 2 * size + 20)) {
        tiles.emplace_back(path.begin(), path.end());
      }
    };
    for (int size = 4096; size >= 2; size /= 2) {
      if (size > 2 && missing_digits(tiling_->domain(), std::log(size)) > 0) continue;
      tiles.clear();
      const std::uint64_t most = 1 + 60'000 / (sides_.size() + 1);
      if (enumerate(NormBound(tiling_, ExactReal(mpq_class(size))), keep, most)) break;
    }
    for (std::uint32_t face = 0; face < sides_.size(); ++face) tiles.push_back({Move{face}});
    return tiles;
  }

  /// Each side belongs to two tiles, and unless `all` are wanted it is drawn for one of them.
  [[nodiscard]] std::string sides_of(const RoughMatrix& frame, bool all) const {
    std::string data;
    for (std::size_t k = 0; k < sides_.size(); ++k) {
      const double across = norm2(frame * tiling_->near_pairing(k));
      if (!all && across < (1 - 1e-9) * norm2(frame)) continue;
      Complex from = pixel(sides_[k][0], frame);
      Complex to = pixel(sides_[k][1], frame);
      if (std::isinf(from.imag())) std::swap(from, to);
      if (std::isinf(to.imag())) {
        data += polyline({from, {from.real(), std::min(from.imag(), 0.0)}});
      } else if (std::abs(to - from) > 1.5) {
        data += arc(from, pixel(between(sides_[k][0], sides_[k][1], 0.5), frame), to);
      }
    }
    return data;
  }

  /// Around the domain, along its sides and the arcs at infinity between them.
  [[nodiscard]] std::vector<Complex> outline() const {
    const auto angle = [](const Corner& corner) { return std::atan2(corner.at.z, corner.at.x); };
    std::vector<Corner> points;
    const int steps = sides_.size() < 50 ? 64 : 8;
    for (const auto& [from, to] : sides_) {
      for (int k = 0; k <= steps; ++k) {
        points.push_back(
            between(from, to, std::pow(std::sin(std::numbers::pi / 2 * k / steps), 2)));
      }
    }
    for (int degrees = 0; degrees < 360 && !tiling_->domain().volume; ++degrees) {
      const Complex z = std::polar(1.0, degrees * std::numbers::pi / 180);
      const Vector at{z.real(), 0, z.imag()};
      const auto cuts = [&](const Face& face) { return dot(face.normal, at) > face.offset; };
      if (std::ranges::none_of(tiling_->domain().faces, cuts)) points.push_back({at, 0});
    }
    std::ranges::sort(points, {}, angle);
    std::vector<Complex> result;
    for (const Corner& point : points) {
      const Complex at = pixel(point, tiling_->near_base());
      if (std::isfinite(at.imag())) result.emplace_back(at.real(), std::max(at.imag(), -1e4));
    }
    return result;
  }

  void draw_boundary(Canvas& canvas) const {
    const std::string style = R"(fill="none" stroke="#222")";
    if (!half_plane_) return canvas.circle(origin_, scale_, style);
    canvas.path(polyline({{0, origin_.imag()}, {1.0 * width_, origin_.imag()}}), style);
    // Ticks at least 70 pixels apart, at multiples of 1, 2 or 5 times a power of ten.
    const double decade = std::pow(10.0, std::floor(std::log10(70 / scale_)));
    double step = 10 * decade;
    for (const int factor : {5, 2}) step = factor * decade * scale_ >= 70 ? factor * decade : step;
    for (double k = std::ceil((20 - origin_.real()) / scale_ / step);; ++k) {
      const Complex at = origin_ + Complex(k * step * scale_, 14);
      if (at.real() > width_ - 20) break;
      canvas.path(polyline({at - Complex(0, 14), at - Complex(0, 9)}), style);
      canvas.text(at, 14, (k < 0 ? "−" : "") + rounded_text(std::abs(k * step), 6));
    }
  }

  void draw_limit_set(Canvas& canvas) const {
    std::vector<Complex> centres;
    for (const Vector& at : limit_points(*tiling_, half_plane_ ? 1e-4 : 1 / scale_)) {
      const Complex centre = pixel({at, 0}, tiling_->near_base());
      if (std::isfinite(centre.imag()) && is_on_canvas(centre, 0)) centres.push_back(centre);
    }
    canvas.dots(centres, 4, "#4b1f86");
  }

  void draw_label(Canvas& canvas, Path tile, const std::string& letters) const {
    const Complex centre = pixel(label_place_, users_frame(tile));
    const double room = magnification(centre) * clearance(label_place_.at);
    const Word word = tiling_->word(tile);
    const double size = std::min(22.0, room / std::abs(label_reach(word, letters)));
    if (size >= 7 && is_on_canvas(centre, -20)) canvas.label(centre, size, word, letters);
  }

  /// The distance from a point of the domain to its nearest side.
  [[nodiscard]] double clearance(const Vector& at) const {
    double least = 1;
    for (const Face& face : tiling_->domain().faces) {
      least = std::min(least, (face.offset - dot(face.normal, at)) /
                                  std::sqrt((1 - face.offset * face.offset) * (1 - dot(at, at))));
    }
    return least;
  }

  /// A roomy point near the base point, which may itself be close to a side.
  [[nodiscard]] Corner roomy_point() const {
    Vector best;
    for (int k = 0; k < 41 * 41; ++k) {
      const int row = k / 41;
      const Vector at{(k % 41 - 20) / 50.0, 0, (row - 20) / 50.0};
      if (clearance(at) - 0.2 * length(at) > clearance(best) - 0.2 * length(best)) best = at;
    }
    return {best, 1 - dot(best, best)};
  }

  std::shared_ptr<const Tiling> tiling_;
  std::vector<std::array<Corner, 2>> sides_;
  Corner label_place_;
  bool half_plane_ = false;
  int width_ = 720;
  int height_ = 720;
  Complex origin_{360, 360};
  double scale_ = 350;
};

}  // namespace

std::string tessellation_svg(const std::shared_ptr<const Tiling>& tiling,
                             const std::string& letters) {
  return Tessellation(tiling).draw(letters);
}

}  // namespace matpick::kleinian
