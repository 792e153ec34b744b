// One reader for every file of arrays or squares. docs/files.md lists the layouts that it takes. It finds out
// what a file holds, and leaves to its caller whether that meets a definition. Every failure is an
// InputError.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "costas/core/kinds.hpp"
#include "costas/core/square.hpp"
#include "costas/formats/source.hpp"

namespace costas {

/// No file goes beyond this order, which is the last in Beard's database, or beyond this many rows.
inline constexpr int kMaxOrder = 1030;
inline constexpr std::size_t kMaxRows = 10'000'000;

struct ArrayHints {
  /// By default, that of most of the arrays.
  std::optional<int> order = {};
  /// Near arrays are expected, so a 0 is an empty row.
  bool near = false;
};

struct ArrayList {
  /// Unknown only for a file which says that it has no arrays, and does not say of what order.
  std::optional<int> order;
  std::vector<Array> arrays;
  /// The line of each array, from 1.
  std::vector<int> lines;
  /// What the reader made of the file and what it passed over, a line each.
  std::vector<std::string> notes;
};

/// A list of arrays of one order.
[[nodiscard]] ArrayList read_arrays(const Source& source, const ArrayHints& hints = {});
/// The same for a file that may mix orders; `order` is then the commonest.
[[nodiscard]] ArrayList read_arrays_of_any_orders(const Source& source);
/// Throws an InputError that names the line of the first array that is not a (near) Costas array.
void require_valid(const ArrayList& list, const Source& source, bool near);

/// A refusal, and after it those of the reader's notes that are warnings. They may name the true cause, such
/// as a second way to read the file.
[[nodiscard]] std::string with_warnings(std::string refusal, const std::vector<std::string>& notes);

/// What the caller looks for. It settles what the shape of a block leaves open.
enum class Expect {
  anything,
  arrays,         ///< every row is an array
  packings,       ///< a block is a square, or else the permutations of one packing
  near_packings,  ///< the same, where a 0 in a permutation is an empty row
  near_squares,   ///< every block is a square
  latin_squares,  ///< the same, and a 0 is a symbol
};

/// A block that is neither, such as a square with two symbols in one cell.
struct Malformed {
  std::string reason;
};

struct Item {
  /// Where it starts, from 1.
  int line = 0;
  /// A Packing is a list of permutations that are meant to be disjoint.
  std::variant<Array, Packing, Square, Malformed> content;
  SymbolNames names = {};
};

struct Contents {
  std::vector<Item> items;
  std::vector<std::string> notes;
};

/// Arrays and squares of any orders, as they come in the file.
[[nodiscard]] Contents read_contents(const Source& source, Expect expect = Expect::anything);
/// With an order, which settles what can be read in two ways, items of any other order are refused.
[[nodiscard]] Contents read_contents(const Source& source, Expect expect, std::optional<int> order);

}  // namespace costas
