#include "groups/kleinian/report/description.hpp"

#include <algorithm>

#include "core/base/json.hpp"
#include "groups/kleinian/orbit/entry_writer.hpp"

namespace matpick::kleinian {
namespace {

/// To the 13 places that the doubles behind it can vouch for.
std::string measured_json(double value) {
  return json_number(std::abs(value) < 100 ? std::round(value * 1e13) / 1e13 + 0.0 : value);
}

std::string point_json(const UpperPoint& point, int dimension) {
  if (std::isinf(point.height)) return json_string("infinity");
  std::vector<double> coordinates{point.z.real(), point.z.imag(), point.height};
  if (dimension == 2) coordinates.erase(coordinates.begin() + 1);
  return json_array(coordinates, measured_json);
}

std::string face_json(const Atlas& atlas, const Face& face) {
  const int dimension = atlas.group().dimension;
  std::vector<Corner> corners = face.corners;
  if (dimension == 2) std::ranges::copy(visible_ends(face), corners.begin());
  std::erase_if(corners, [](const Corner& corner) { return corner.depth < 0; });
  const auto vertex = [&](const Corner& corner) {
    return point_json(upper_point(corner.at, corner.depth, atlas.near_base()), dimension);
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

std::string domain_json(const Atlas& atlas, std::optional<std::size_t> digits) {
  const Domain& domain = atlas.domain();
  const Group& group = domain.group;
  std::vector<std::string> pairings;
  for (std::uint32_t face = 0; face < domain.faces.size(); ++face) {
    const Move move{face};
    pairings.push_back(json_object({{"word", json_word(atlas.word({&move, 1}))},
                                    {"matrix", element_json(atlas, {&move, 1}, digits)}}));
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
      {"base_point", point_json(domain.base, group.dimension)},
      {"relations", json_array(distinct_relators(relations), json_word)},
      {"faces", json_array(domain.faces, [&](const Face& face) { return face_json(atlas, face); })},
      {"pairings", json_array(pairings)},
      {"cycles", json_array(domain.cycles, cycle_json)}};
  if (group.spellings.empty()) members.emplace_back("generators", generator_json(group, digits));
  return json_object(members);
}

}  // namespace matpick::kleinian
