// Arrays and squares in every output format, one at a time, so that millions need no memory.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "costas/core/square.hpp"
#include "costas/formats/text.hpp"

namespace costas {

enum class Format { text, json, csv, latex, svg, gap, sage };

/// An SVG is one sheet, which must be laid out whole. It holds at most this many figures.
inline constexpr std::size_t kMaxSvgFigures = 1000;

struct Figure {
  std::variant<Array, Square> content;
  /// Plain text: a comment in text, LaTeX, GAP and Sage, and a title in SVG.
  std::string caption = {};
  /// The order of its automorphism group, for JSON.
  std::optional<int> automorphisms = {};
  /// See core/conjugates.hpp. For JSON.
  std::optional<std::vector<int>> column_translates = {};
  /// False for a conjugate square, whose symbols are no Costas arrays.
  bool symbols_are_arrays = true;
};

struct WriterOptions {
  Format format = Format::text;
  Colour colour = Colour::off;
  /// In text, CSV, GAP and Sage, a square is written as the list of the permutations of its symbols.
  bool as_permutations = false;
  /// Every figure is an array, so JSON has the list "permutations" in the place of "solutions".
  bool arrays_only = false;
  /// The first members of the JSON object: each a key, and a value that is already JSON. GAP and Sage get
  /// them as a comment.
  std::vector<std::pair<std::string, std::string>> json_members = {};
  /// In LaTeX and SVG, several figures have their numbers under them, and the first has this one.
  std::uint64_t first_number = 1;
};

class Writer {
 public:
  virtual ~Writer() = default;
  /// Throws StorageError once the stream has failed, so that a long export stops.
  virtual void add(const Figure& figure) = 0;
  /// Completes the document.
  virtual void finish() = 0;
};

[[nodiscard]] std::unique_ptr<Writer> make_writer(std::ostream& out, const WriterOptions& options);

}  // namespace costas
