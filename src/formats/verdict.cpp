#include "costas/formats/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/full.hpp"
#include "costas/core/conjugates.hpp"
#include "interpret.hpp"

namespace costas {
namespace {

std::string described(Kind kind, int order, std::size_t arrays) {
  constexpr std::array<std::string_view, kKinds.size()> kPhrases = {
      "a Vatican Costas square of order {0}, a CLS({0})",
      "a Costas latin square of order {0}, a CLS({0})",
      "a near Costas latin square of order {0}, an NCLS({0})",
      "a strong near Costas latin square of order {0}",
      "a packing of {1} Costas array{2} of order {0}",
      "a packing of {1} near Costas array{2} of order {0}",
      "a row-Costas latin square of order {0}",
      "a column-Costas latin square of order {0}"};
  return fmt::format(fmt::runtime(kPhrases[static_cast<int>(kind)]), order, arrays, arrays == 1 ? "" : "s");
}

Fault array_fault(const Array& array) {
  return with_plain_cause(array, is_full(array) ? costas_fault(array) : near_costas_fault(array));
}

Verdict judge_array(const Array& array) {
  const bool near = !is_full(array);
  Verdict verdict{
      .fault = array_fault(array),
      .description = fmt::format("a {}Costas array of order {}", near ? "near " : "", array.order()),
      .kind = near ? "near-array" : "array",
      .order = array.order()};
  if (verdict.fault) return verdict;
  verdict.arrays = {array};
  verdict.automorphisms = automorphisms(array);
  return verdict;
}

Verdict judge_square(const Square& square, const SymbolNames& names, std::optional<Kind> wanted) {
  std::vector<Kind> kinds;
  std::ranges::copy_if(kKinds, std::back_inserter(kinds),
                       [&](Kind kind) { return !kind_fault(kind, square); });
  const Kind kind = wanted.value_or(kinds.empty() ? likely_kind(square) : kinds.front());
  const std::size_t symbols = square.symbols().size();
  Verdict verdict{.fault = {},
                  .description = described(kind, square.order(), symbols),
                  .kind = std::string(name(kind)),
                  .order = square.order()};
  if (std::ranges::find(kinds, kind) == kinds.end()) {
    verdict.fault = kind_fault(kind, square, names);
    if (!kinds.empty()) verdict.instead = described(kinds.front(), square.order(), symbols);
  } else {
    verdict.arrays = separate(kind == Kind::row_costas      ? row_conjugate(square)
                              : kind == Kind::column_costas ? column_conjugate(square)
                                                            : square);
    verdict.automorphisms = automorphisms(verdict.arrays);
  }
  verdict.kinds = std::move(kinds);
  return verdict;
}

Verdict failure(std::string fault, std::optional<Kind> wanted, std::string_view description, int order) {
  return {.fault = std::move(fault),
          .description = std::string(description),
          .kind = std::string(name(wanted.value_or(Kind::packing))),
          .order = order};
}

Verdict judge_list(const Packing& packing, std::optional<Kind> wanted) {
  const int order = packing.front().order();
  for (std::size_t i = 0; i < packing.size(); ++i) {
    const Fault fault = array_fault(packing[i]);
    if (fault) return failure(fmt::format("array {}: {}", i + 1, *fault), wanted, "a packing", order);
  }
  if (const Fault fault = overlap_fault(packing)) return failure(*fault, wanted, "a packing", order);
  return judge_square(superimpose(packing), {}, wanted);
}

}  // namespace

Verdict judge(const Item& item, std::optional<Kind> wanted) {
  if (const auto* square = std::get_if<Square>(&item.content))
    return judge_square(*square, item.names, wanted);
  if (const auto* packing = std::get_if<Packing>(&item.content)) return judge_list(*packing, wanted);
  if (const auto* array = std::get_if<Array>(&item.content)) {
    return wanted ? judge_list({*array}, wanted) : judge_array(*array);
  }
  return failure(std::get<Malformed>(item.content).reason, wanted, "a square or packing", 0);
}

std::vector<std::string> content_names() {
  std::vector<std::string> names = {"arrays"};
  for (const Kind kind : kKinds) names.emplace_back(name(kind));
  return names;
}

Expect expectation_of(std::string_view word) {
  const std::optional<Kind> kind = kind_named(word);
  if (!kind) return word.empty() ? Expect::anything : Expect::arrays;
  if (kind == Kind::packing) return Expect::packings;
  if (kind == Kind::near_packing) return Expect::near_packings;
  return kind == Kind::ncls || kind == Kind::strong_ncls ? Expect::near_squares : Expect::latin_squares;
}

std::optional<Kind> kind_named(std::string_view word) {
  const auto* const found = std::ranges::find(kKinds, word, [](Kind kind) { return name(kind); });
  return found == kKinds.end() ? std::nullopt : std::optional(*found);
}

}  // namespace costas
