#include "count/list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "count/sums.hpp"

namespace costas::count {
namespace {

const Question& checked(const Question& question) {
  if (question.order < 1 || question.order > kMaxSearchOrder) {
    throw InputError(fmt::format("the order must be from 1 to {}, not {}", kMaxSearchOrder, question.order));
  }
  if (question.goal != Goal::count_by_size) throw InputError("packings of several sizes can only be counted");
  if (question.least_size < 1) {
    throw InputError(fmt::format("the least size must be at least 1, not {}", question.least_size));
  }
  if (question.least_size > question.size) {
    throw InputError(fmt::format("there is no size from {} to {}", question.least_size, question.size));
  }
  return question;
}

bool has_every_image(const packing::Images& images, std::span<const Array> arrays) {
  // These two generate the group.
  return std::ranges::all_of(arrays, [&](const Array& array) {
    return images.find(image(array, Symmetry::transpose)) != packing::Images::kAbsent &&
           images.find(image(array, Symmetry::mirror_rows)) != packing::Images::kAbsent;
  });
}

}  // namespace

List::List(const Question& question, std::span<const Array> arrays)
    : question_(checked(question)),
      table_(question.order, arrays),
      images_(table_, question.group),
      arrays_(table_, images_, Group::trivial()) {
  if (question.group != Group::dihedral() && !has_every_image(images_, arrays)) return;
  for (const Subgroup& subgroup : kSubgroups) symmetric_pieces_.emplace_back(table_, images_, subgroup.group);
}

}  // namespace costas::count
