#include "groups/kleinian/report/description.hpp"

#include <algorithm>

#include "core/base/json.hpp"
#include "groups/kleinian/orbit/entry_writer.hpp"

namespace matpick::kleinian {
namespace {

/// To the 13 places, and 14 digits at most, that the doubles behind it can vouch for.
std::string measured_json(double value) {
  double scale = 1e13;
  while (std::abs(value) * scale >= 1e14 && scale > 1) scale /= 10;
  return json_number(std::round(value * scale) / scale + 0.0);
}

std::string point_json(const UpperPoint& point, const Group& group) {
  const bool infinite = std::isinf(point.height);
  if (group.in_disc) {
    const Complex z(point.z.real(), point.height);
    const Complex w = infinite ? 1 : (z - Complex(0, 1)) / (z + Complex(0, 1));
    return json_array({measured_json(w.real()), measured_json(w.imag())});
  }
  if (infinite) return json_string("infinity");
  std::vector<double> coordinates{point.z.real(), point.z.imag(), point.height};
  if (group.dimension == 2) coordinates.erase(coordinates.begin() + 1);
  return json_array(coordinates, measured_json);
}

std::string face_json(const Tiling& tiling, const Face& face) {
  std::vector<Corner> corners = face.corners;
  if (tiling.group().dimension == 2) std::ranges::copy(visible_ends(face), corners.begin());
  std::erase_if(corners, [](const Corner& corner) { return corner.depth < 0; });
  const auto vertex = [&](const Corner& corner) {
    return point_json(upper_point(corner.at, corner.depth, tiling.near_base()), tiling.group());
  };
  return json_object(
      {{"partner", std::to_string(face.partner + 1)}, {"vertices", json_array(corners, vertex)}});
}

std::string cycle_json(const Cycle& cycle) {
  const auto number = [](std::size_t face) { return std::to_string(face + 1); };
  return json_object(
      {{"faces", json_array(cycle.faces, number)}, {"order", cycle.order.get_str()}});
}

}  // namespace

std::array<Corner, 2> visible_ends(const Face& face) {
  const Vector along{face.normal.z, 0, -face.normal.x};
  const double half_chord = std::sqrt((1 - face.offset) * (1 + face.offset));
  std::array<Corner, 2> ends{face.corners[0], face.corners[1]};
  if (dot(along, ends[0].at) < dot(along, ends[1].at)) std::swap(ends[0], ends[1]);
  for (const std::size_t k : {0, 1}) {
    if (ends[k].depth >= 0) continue;
    ends[k] = {face.offset * face.normal + (k == 0 ? half_chord : -half_chord) * along, 0};
  }
  return ends;
}

std::string domain_json(const Tiling& tiling, std::optional<std::size_t> digits) {
  const Domain& domain = tiling.domain();
  const Group& group = domain.group;
  std::vector<std::string> pairings;
  for (std::uint32_t face = 0; face < domain.faces.size(); ++face) {
    const Move move{face};
    pairings.push_back(json_object({{"word", json_word(tiling.word({&move, 1}))},
                                    {"matrix", element_json(tiling, {&move, 1}, digits)}}));
  }
  std::vector<Word> relations;
  relations.reserve(domain.relations.size());
  for (const Word& relation : domain.relations) relations.push_back(group.spell(relation));

  JsonMembers members{
      {"dimension", std::to_string(group.dimension)},
      {"volume", domain.volume ? measured_json(*domain.volume) : "null"},
      {"verified", "true"},
      {"verified_digits", std::to_string(static_cast<long>(-domain.log10_tolerance))},
      {"generator_digits", group.digits ? std::to_string(*group.digits) : "null"},
      {"orientation_preserving_half", group.spellings.empty() ? "false" : "true"},
      {"cusps", std::to_string(domain.cusps)},
      {"model", json_string(group.in_disc          ? "disc"
                            : group.dimension == 2 ? "half-plane"
                                                   : "half-space")},
      {"base_point", point_json(domain.base, group)},
      {"relations", json_array(distinct_relators(relations), json_word)},
      {"faces",
       json_array(domain.faces, [&](const Face& face) { return face_json(tiling, face); })},
      {"pairings", json_array(pairings)},
      {"cycles", json_array(domain.cycles, cycle_json)}};
  if (group.spellings.empty()) members.emplace_back("generators", generator_json(group, digits));
  return json_object(members);
}

}  // namespace matpick::kleinian
