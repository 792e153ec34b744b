#include "costas/catalogue/catalogue.hpp"

#include <fmt/format.h>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "costas/core/symmetry.hpp"
#include "costas/formats/text.hpp"

namespace costas {
namespace {

Catalogue checked_closure(int order, std::span<const Array> arrays, std::string source, bool near) {
  for (const Array& array : arrays) {
    Fault fault = near ? near_costas_fault(array) : costas_fault(array);
    if (array.order() != order) fault = fmt::format("its order is {}", array.order());
    if (fault) {
      throw InputError(fmt::format("{}: {} is not a {}Costas array of order {}: {}", source, to_text(array),
                                   near ? "near " : "", order, *fault));
    }
  }
  return {.order = order, .arrays = closure(arrays), .source = std::move(source), .notes = {}};
}

void certify(Catalogue& catalogue, std::optional<std::size_t> published) {
  if (published && catalogue.arrays.size() > *published) {
    throw CheckError(fmt::format("{} holds {} valid arrays of order {}, but the published count is {}",
                                 catalogue.source, catalogue.arrays.size(), catalogue.order, *published));
  }
  catalogue.complete = catalogue.arrays.size() == published;
}

}  // namespace

std::size_t Catalogue::classes() const { return representatives(arrays).size(); }

std::uint64_t Catalogue::hash() const { return hash_of(arrays); }

std::uint64_t hash_of(std::span<const Array> arrays) {
  constexpr std::uint64_t kOffsetBasis = 0xcbf29ce484222325;
  constexpr std::uint64_t kPrime = 0x100000001b3;
  std::uint64_t hash = kOffsetBasis;
  const auto add = [&](unsigned number) {
    hash = (hash ^ (number & 0xff)) * kPrime;
    hash = (hash ^ (number >> 8)) * kPrime;
  };
  for (const Array& array : arrays) {
    add(array.order());
    for (int row = 0; row < array.order(); ++row) add(array[row] + 1);
  }
  return hash;
}

Catalogue make_catalogue(int order, std::span<const Array> arrays, std::string source) {
  Catalogue catalogue = checked_closure(order, arrays, std::move(source), false);
  const std::optional<ArrayCount> count = published_count(order);
  certify(catalogue, count ? std::optional(count->arrays) : std::nullopt);
  return catalogue;
}

Catalogue make_near_catalogue(int order, std::span<const Array> arrays, std::string source) {
  Catalogue catalogue = checked_closure(order, arrays, std::move(source), true);
  certify(catalogue, published_near_count(order));
  return catalogue;
}

}  // namespace costas
