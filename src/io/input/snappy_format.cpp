#include "io/input/snappy_format.hpp"

#include <algorithm>
#include <iterator>
#include <string>

#include "core/base/limits.hpp"
#include "core/base/text.hpp"

namespace matpick {
namespace {

std::size_t numbers_in_each(const Node& count, std::size_t numbers, const TextReader& source) {
  const std::string& text = count.text;
  if (!all_digits(text) || text.size() > 9 || std::stoul(text) == 0) {
    source.fail(count.position, "expected the number of generators, not " + quote(text));
  }
  const std::size_t n = std::stoul(text);
  if (numbers != 8 * n && numbers != 16 * n) {
    source.fail(count.position, "in SnapPy's format a count of " + text + " needs " +
                                    std::to_string(8 * n) + " numbers for SL(2,C) or " +
                                    std::to_string(16 * n) + " for O(3,1), but " +
                                    std::to_string(numbers) + " follow");
  }
  return numbers / n;
}

std::vector<Node> in_lists_of(std::size_t length, std::vector<Node> nodes) {
  std::vector<Node> lists;
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    if (k % length == 0) lists.push_back({.kind = Node::Kind::list, .position = nodes[k].position});
    lists.back().items.push_back(std::move(nodes[k]));
  }
  return lists;
}

}  // namespace

bool has_snappy_title(std::string_view head) {
  const std::string text = lower_case(trimmed(head));
  const std::size_t mark = text.find("% generators");
  return mark != text.npos && (mark == 0 || text[mark - 1] == '\n');
}

bool is_snappy(const std::vector<Node>& items, std::size_t entries, bool has_title) {
  const auto is_line = [](const Node& n) { return n.kind == Node::Kind::line; };
  if (items.empty() || !std::all_of(items.begin(), items.end(), is_line)) return false;
  const bool counted = items[0].items.size() == 1;
  if (has_title) return counted || items.size() == 1;
  return counted && entries % 8 == 1 && items.size() != entries;
}

std::vector<Node> snappy_matrices(std::vector<Node> lines, const TextReader& source) {
  std::vector<Node> numbers;
  for (Node& line : lines) {
    join_split_numbers(line);
    std::move(line.items.begin(), line.items.end(), std::back_inserter(numbers));
  }
  const std::size_t each = numbers_in_each(numbers[0], numbers.size() - 1, source);
  numbers.erase(numbers.begin());
  if (each == 8) numbers = in_lists_of(2, std::move(numbers));
  return in_lists_of(each / 4, in_lists_of(each / 4, std::move(numbers)));
}

}  // namespace matpick
