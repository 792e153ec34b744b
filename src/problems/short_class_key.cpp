#include "problems/short_class_key.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "core/invariant.hpp"

namespace costas {
namespace {

constexpr ShortClassKeys::Place kNoPlace = std::numeric_limits<ShortClassKeys::Place>::max();
/// A place is written with its highest byte first, so that keys sort as strings of bytes.
constexpr std::size_t kPlaceBytes = sizeof(ShortClassKeys::Place);

}  // namespace

bool ShortClassKeys::suit(const Problem& problem) {
  return problem.job.list.closed && !problem.job.conditions.any() && !problem.arrays.empty() &&
         problem.arrays.size() < kNoPlace;
}

ShortClassKeys::ShortClassKeys(const Problem& problem, int size)
    : list_(problem.arrays),
      order_(problem.job.order),
      images_(list_.size(), {kNoPlace}),
      image_(size),
      least_(size),
      short_key_(size * kPlaceBytes + 1),
      full_key_(size * order_ + 1),
      expanded_(size, kNoPlace) {
  COSTAS_ENSURE(suit(problem));
}

ShortClassKeys::Bytes ShortClassKeys::key_of(std::span<const Place> solution) {
  COSTAS_ENSURE(solution.size() == image_.size());
  LeastImage least;
  const unsigned contenders = symmetries_with_least_first_array(solution);
  for (int bits = 0; bits < kSymmetries; ++bits) {
    if ((contenders >> bits & 1) == 0) continue;
    std::ranges::transform(solution, image_.begin(), [&](Place place) { return images_[place][bits]; });
    std::ranges::sort(image_);
    if (!least.is_known() || image_ < least_) {
      least_ = image_;
      least.replace_by(static_cast<Symmetry>(bits));
    } else if (image_ == least_) {
      least.tie_with(static_cast<Symmetry>(bits));
    }
  }
  std::uint8_t* byte = short_key_.data();
  for (const Place place : least_) {
    for (const int shift : {24, 16, 8, 0}) *byte++ = static_cast<std::uint8_t>(place >> shift);
  }
  *byte = least.automorphisms();
  return short_key_;
}

ShortClassKeys::Bytes ShortClassKeys::in_full(Bytes short_key) {
  COSTAS_ENSURE(short_key.size() == width());
  for (std::size_t index = 0; index < expanded_.size(); ++index) {
    Place place = 0;
    for (const std::uint8_t byte : short_key.subspan(index * kPlaceBytes, kPlaceBytes))
      place = place << 8 | byte;
    if (std::exchange(expanded_[index], place) == place) continue;
    const Array& array = list_.at(place);
    std::uint8_t* const bytes = &full_key_[index * order_];
    for (int row = 0, rows = array.order(); row < rows; ++row)
      bytes[row] = static_cast<std::uint8_t>(array[row] + 1);
  }
  full_key_.back() = short_key.back();
  return full_key_;
}

const ShortClassKeys::Images& ShortClassKeys::images_of(Place place) {
  if (images_[place].front() != kNoPlace) return images_[place];
  for (int bits = 0; bits < kSymmetries; ++bits) {
    const Array moved = image(list_[place], static_cast<Symmetry>(bits));
    const auto found = std::ranges::lower_bound(list_, moved);
    COSTAS_ENSURE(found != list_.end() && *found == moved);
    images_[place][bits] = static_cast<Place>(found - list_.begin());
  }
  return images_[place];
}

unsigned ShortClassKeys::symmetries_with_least_first_array(std::span<const Place> solution) {
  Images first;
  first.fill(kNoPlace);
  for (const Place place : solution) {
    const Images& images = images_of(place);
    for (int bits = 0; bits < kSymmetries; ++bits) first[bits] = std::min(first[bits], images[bits]);
  }
  const Place least = std::ranges::min(first);
  unsigned contenders = 0;
  for (int bits = 0; bits < kSymmetries; ++bits) contenders |= (first[bits] == least ? 1U : 0U) << bits;
  return contenders;
}

}  // namespace costas
