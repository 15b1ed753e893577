#include "io/input/generator_choice.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "core/base/limits.hpp"
#include "core/base/text.hpp"

namespace matpick {
namespace {

using Definition = GeneratorChoice::Definition;

bool is_group(const Definition& d) { return d.value.kind == Value::Kind::group; }
bool is_list_of_matrices(const Definition& d) {
  return d.value.kind == Value::Kind::list && !d.value.is_row() && !d.value.is_rows();
}

bool picks(const Definition& d) {
  const bool is_so_called = d.name == "return" || lower_case(d.name).find("gen") != d.name.npos;
  return is_group(d) || (is_list_of_matrices(d) && !d.value.items.empty() &&
                         (is_so_called || (d.name.empty() && !d.uses.empty())));
}

}  // namespace

void GeneratorChoice::doubt(std::exception_ptr fault) {
  if (!doubt_) doubt_ = std::move(fault);
}

void GeneratorChoice::doubt(const std::string& message, std::size_t offset) {
  doubt(
      Value::unknown(
          message + "; say which are the generators, by a last line such as gens = [A, B]", offset)
          .fault);
}

void GeneratorChoice::add(Definition definition) {
  const auto found = places_.find(definition.name);
  if (found == places_.end()) {
    if (!definition.name.empty()) places_[definition.name] = definitions_.size();
    definitions_.push_back(std::move(definition));
    return;
  }
  Definition& earlier = definitions_[found->second];
  if (std::erase(definition.uses, definition.name) > 0) {
    earlier.uses.insert(earlier.uses.end(), definition.uses.begin(), definition.uses.end());
    definition.uses = std::move(earlier.uses);
  } else {
    doubt(quote(definition.name) + " is defined again, so its first value may not count",
          definition.value.offset);
  }
  earlier = std::move(definition);
}

/// A group or list that another is made from, as by Subgroup(G, …), gives way to that one.
const Definition* GeneratorChoice::picker() const {
  std::set<std::string> used;
  for (const Definition& d : definitions_) {
    if (picks(d)) used.insert(d.uses.begin(), d.uses.end());
  }
  const bool has_group = std::ranges::any_of(
      definitions_, [&](const Definition& d) { return is_group(d) && !used.contains(d.name); });
  const Definition* result = nullptr;
  for (const Definition& d : definitions_) {
    if (!picks(d) || used.contains(d.name) || (has_group && !is_group(d))) continue;
    if (result != nullptr) {
      d.value.refuse("this is a second group or list of generators; keep the one that is wanted");
    }
    result = &d;
  }
  return result;
}

/// Drops vectors, and lists that only gather named matrices.
void GeneratorChoice::check_lists() {
  std::set<std::string> used;
  std::set<std::string> matrices;
  for (const Definition& d : definitions_) {
    used.insert(d.uses.begin(), d.uses.end());
    if (d.value.kind == Value::Kind::matrix && !d.name.empty()) matrices.insert(d.name);
  }
  std::erase_if(definitions_, [&](const Definition& d) {
    if (picks(d)) doubt("this group or list has been redefined", d.value.offset);
    if (d.value.is_row() && d.value.items.size() >= 4 && !used.contains(d.name)) {
      doubt("this list may be a matrix; if so, write it as a list of rows", d.value.offset);
    }
    if (!is_list_of_matrices(d) || d.uses.empty()) return d.value.is_scalar() || d.value.is_row();
    const auto is_as_named = [&](const Value& item) { return item.name_only; };
    if (std::set(d.uses.begin(), d.uses.end()) != matrices ||
        !std::ranges::all_of(d.value.items, is_as_named)) {
      doubt("this list may pick the generators, or not", d.value.offset);
    }
    return true;
  });
}

std::vector<Value> GeneratorChoice::finish(bool over_field, bool is_one_matrix) {
  std::vector<Value> matrices;
  if (const Definition* chosen = picker()) {
    for (const Definition& d : definitions_) {
      if (&d != chosen && d.name.empty() && d.uses.empty()) {
        d.value.refuse(
            "this has no name, so it cannot be in the group or list that picks the generators");
      }
    }
    collect_matrices(chosen->value, true, matrices);
    return matrices;
  }
  check_lists();
  if (doubt_) std::rethrow_exception(doubt_);
  for (Definition& d : definitions_) {
    if (is_one_matrix && d.value.items.size() == 2 && d.value.items[0].is_rows())
      d.value = as_matrix(std::move(d.value));
    collect_matrices(std::move(d.value), over_field || definitions_.size() == 1, matrices);
  }
  return matrices;
}

}  // namespace matpick
