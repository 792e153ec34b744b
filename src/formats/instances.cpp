#include "costas/formats/instances.hpp"

#include <fmt/format.h>

#include <bit>
#include <cstdint>
#include <map>

#include "writers.hpp"

namespace costas {
namespace {

using Bits = std::vector<std::uint64_t>;
constexpr std::size_t kWordBits = 64;

/// Order 16 has 10^8 edges, so they are found a word at a time, and never stored.
class DisjointnessGraph {
 public:
  explicit DisjointnessGraph(std::span<const Array> arrays) : arrays_(arrays) {
    for (std::size_t index = 0; index < arrays.size(); ++index) {
      for (const Cell dot : arrays[index].dots()) {
        Bits& bits = through_[dot];
        bits.resize(index / kWordBits + 1);
        bits.back() |= std::uint64_t{1} << index % kWordBits;
      }
    }
  }

  [[nodiscard]] Bits earlier_neighbours(std::size_t index) const {
    Bits bits(index / kWordBits + 1, ~std::uint64_t{0});
    bits.back() = (std::uint64_t{1} << index % kWordBits) - 1;
    for (const Cell dot : arrays_[index].dots()) {
      const Bits& meeting = through_.at(dot);
      for (std::size_t word = 0; word < bits.size(); ++word) bits[word] &= ~meeting[word];
    }
    return bits;
  }

 private:
  std::span<const Array> arrays_;
  std::map<Cell, Bits> through_;
};

std::string item_names(const std::vector<Cell>& cells) {
  std::string line;
  for (const Cell cell : cells)
    line += fmt::format("{}r{}c{}", line.empty() ? "" : " ", cell.row + 1, cell.column + 1);
  return line + '\n';
}

}  // namespace

void write_dimacs(std::ostream& out, int order, std::span<const Array> arrays) {
  const DisjointnessGraph graph(arrays);
  std::uint64_t edges = 0;
  for (std::size_t index = 0; index < arrays.size(); ++index) {
    for (const std::uint64_t word : graph.earlier_neighbours(index)) edges += std::popcount(word);
  }
  put(out, fmt::format("c Costas arrays of order {}, joined where disjoint\np edge {} {}\n", order,
                       arrays.size(), edges));
  for (std::size_t index = 0; index < arrays.size(); ++index) {
    const Bits neighbours = graph.earlier_neighbours(index);
    const std::string ending = fmt::format(" {}\n", index + 1);
    std::string lines;
    for (std::size_t word = 0; word < neighbours.size(); ++word) {
      for (std::uint64_t rest = neighbours[word]; rest != 0; rest &= rest - 1) {
        lines.append("e ")
            .append(fmt::format_int(word * kWordBits + std::countr_zero(rest) + 1).c_str())
            .append(ending);
      }
    }
    put(out, lines);
  }
}

void write_dlx(std::ostream& out, int order, std::span<const Array> arrays) {
  put(out, fmt::format("| Costas arrays of order {}: the items are the cells\n", order));
  put(out, item_names(Square(order).empty_cells()));
  for (const Array& array : arrays) put(out, item_names(array.dots()));
}

}  // namespace costas
