#include "groups/thin/fast/spelling.hpp"

namespace matpick::thin {

bool is_spelling(const Tree& tree, const Automaton& automaton, Path path,
                 std::span<const std::uint32_t> labels) {
  Region region = tree.root();
  for (std::size_t k = 0; k < path.size(); ++k) {
    const Path tail = path.last(k + 1);
    const std::optional<Isometry>& known = automaton.labels[labels[k]].isometry;
    const Isometry::Image image =
        known ? (*known)(region)
              : Isometry(tree.tiling().product(tail.first(1), table_precision))(region);
    const Truth truth = tree.has_child(tail.front(), region, image);
    if (truth == Truth::no) return false;
    region = image.region;
    if (truth == Truth::yes) continue;
    if (!tree.begins_with_parent_move(tail)) return false;
    region = region_of(tree.frame(tail, table_precision));
  }
  return true;
}

}  // namespace matpick::thin
