#include "core/condition_checks.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "costas/core/errors.hpp"

namespace costas {
namespace {

/// In the order in which generator_names() prefers them.
constexpr std::array<std::pair<std::string_view, Symmetry>, 6> kNamedSymmetries = {{
    {"quarter-turn", Symmetry::quarter_turn},
    {"transpose", Symmetry::transpose},
    {"antitranspose", Symmetry::antitranspose},
    {"left-right", Symmetry::mirror_columns},
    {"top-bottom", Symmetry::mirror_rows},
    {"half-turn", Symmetry::half_turn},
}};

std::uint8_t bit_of(Symmetry symmetry) { return static_cast<std::uint8_t>(1U << static_cast<int>(symmetry)); }

std::map<int, std::vector<Cell>> cells_by_symbol(const Square& square) {
  std::map<int, std::vector<Cell>> cells;
  for (int row = 0; row < square.order(); ++row) {
    for (int column = 0; column < square.order(); ++column) {
      if (const int symbol = square[{row, column}]; symbol != Square::kEmpty)
        cells[symbol].push_back({row, column});
    }
  }
  return cells;
}

Fault containment_fault(const Packing& packing, const Square& given) {
  if (!packing.empty() && packing.front().order() != given.order()) return "it is of another order";
  std::map<const Array*, Cell> claimed_at;
  for (const auto& [symbol, cells] : cells_by_symbol(given)) {
    const Cell first = cells.front();
    const auto holder =
        std::ranges::find_if(packing, [&](const Array& array) { return array[first.row] == first.column; });
    if (holder == packing.end()) return "it leaves the cell " + to_string(first) + " empty";
    for (const Cell cell : cells) {
      if ((*holder)[cell.row] == cell.column) continue;
      return "it does not have the cells " + to_string(first) + " and " + to_string(cell) + " in one array";
    }
    if (const auto [earlier, is_new] = claimed_at.emplace(&*holder, first); !is_new) {
      return "it has the cells " + to_string(earlier->second) + " and " + to_string(first) + " in one array";
    }
  }
  return std::nullopt;
}

/// The cells are in the order of reading.
Fault cells_fault(const std::vector<Cell>& cells) {
  std::map<Cell, std::string> pair_with_vector;
  Fault repeated_vector;
  for (auto from = cells.begin(); from != cells.end(); ++from) {
    for (auto to = from + 1; to != cells.end(); ++to) {
      const Cell vector{to->row - from->row, to->column - from->column};
      if (vector.row == 0 || vector.column == 0) {
        return std::string("is twice in a ") + (vector.row == 0 ? "row" : "column") + ", at " +
               to_string(*from) + " and " + to_string(*to);
      }
      const std::string pair = to_string(*from) + " to " + to_string(*to);
      if (const auto [earlier, is_new] = pair_with_vector.emplace(vector, pair);
          !is_new && !repeated_vector) {
        repeated_vector = "repeats a vector, from " + earlier->second + " and from " + pair;
      }
    }
  }
  return repeated_vector;
}

}  // namespace

Fault condition_fault(const Packing& packing, const Conditions& conditions) {
  if (conditions.containing.order() != 0) {
    if (Fault fault = containment_fault(packing, conditions.containing)) return fault;
  }
  for (const Symmetry symmetry : conditions.fixed_by.elements()) {
    if (symmetry == Symmetry::identity) continue;
    for (const Array& array : packing) {
      if (std::ranges::find(packing, image(array, symmetry)) != packing.end()) continue;
      return "the " + std::string(name(symmetry)) + " does not map it onto itself";
    }
  }
  return std::nullopt;
}

std::vector<Packing> images_that_meet(const Packing& packing, const Conditions& conditions, Group group) {
  std::vector<Packing> images = orbit(packing, group);
  std::erase_if(images, [&](const Packing& member) { return !meets(member, conditions); });
  return images;
}

Fault partial_square_fault(const Square& square, const SymbolNames& names) {
  for (const auto& [symbol, cells] : cells_by_symbol(square)) {
    const std::string word = names.contains(symbol) ? names.at(symbol) : std::to_string(symbol);
    if (symbol < 0) return "the symbol " + word + " at " + to_string(cells.front()) + " is negative";
    if (const Fault fault = cells_fault(cells)) return "the symbol " + word + " " + *fault;
  }
  return std::nullopt;
}

Square completion(const Square& given, const Packing& packing) {
  if (given.order() == 0) return superimpose(packing);
  const std::vector<int> used = given.symbols();
  Square square(given.order());
  int next_unused = 0;
  for (const Array& array : packing) {
    const std::vector<Cell> dots = array.dots();
    int symbol = Square::kEmpty;
    for (const Cell dot : dots) symbol = std::max(symbol, given[dot]);
    while (symbol == Square::kEmpty) {
      if (!std::ranges::binary_search(used, ++next_unused)) symbol = next_unused;
    }
    for (const Cell dot : dots) square[dot] = symbol;
  }
  return square;
}

Group generated_by(std::uint8_t mask) {
  // The subgroups come with the smaller ones first.
  for (const Group group : Group::dihedral().subgroups()) {
    if ((group.mask() & mask) == mask) return group;
  }
  return Group::dihedral();
}

Group group_named(std::string_view names) {
  std::uint8_t mask = 0;
  for (std::size_t begin = 0; begin <= names.size();) {
    const std::size_t end = std::min(names.find(',', begin), names.size());
    std::string_view word = names.substr(begin, end - begin);
    while (word.starts_with(' ')) word.remove_prefix(1);
    while (word.ends_with(' ')) word.remove_suffix(1);
    const auto named =
        std::ranges::find(kNamedSymmetries, word, [](const auto& entry) { return entry.first; });
    if (named == kNamedSymmetries.end()) {
      std::string known;
      for (const std::string& name : symmetry_names()) known += (known.empty() ? "" : ", ") + name;
      throw InputError("'" + std::string(word) + "' is not a symmetry; the names are " + known);
    }
    mask |= bit_of(named->second);
    begin = end + 1;
  }
  return generated_by(mask);
}

std::vector<std::string> generator_names(Group group) {
  std::vector<std::string> names;
  Group so_far = Group::trivial();
  for (const auto& [word, symmetry] : kNamedSymmetries) {
    if (!group.contains(symmetry) || so_far.contains(symmetry)) continue;
    names.emplace_back(word);
    so_far = generated_by(so_far.mask() | bit_of(symmetry));
  }
  return names;
}

std::vector<std::string> symmetry_names() {
  std::vector<std::string> names;
  names.reserve(kNamedSymmetries.size());
  for (const auto& [word, symmetry] : kNamedSymmetries) names.emplace_back(word);
  return names;
}

}  // namespace costas
