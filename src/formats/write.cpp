// The formats that programs read: text, CSV, JSON, GAP and Sage.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "costas/core/errors.hpp"
#include "escape.hpp"
#include "languages.hpp"
#include "writers.hpp"

namespace costas {
namespace {

using Rows = std::vector<std::vector<int>>;

Rows rows_of(const Square& square) {
  Rows rows(square.order(), std::vector<int>(square.order()));
  for (int row = 0; row < square.order(); ++row) {
    for (int column = 0; column < square.order(); ++column) rows[row][column] = square[{row, column}];
  }
  return rows;
}

Rows permutations_of(const Figure& figure) {
  if (const auto* array = std::get_if<Array>(&figure.content)) return {array->one_based()};
  Rows rows;
  for (const Array& array : separate(std::get<Square>(figure.content))) rows.push_back(array.one_based());
  return rows;
}

std::string joined(const Rows& rows, char separator) {
  std::string text;
  for (const std::vector<int>& row : rows) {
    for (const int number : row) {
      text += number == 0 ? "." : std::to_string(number);
      text += separator;
    }
    text.back() = '\n';
  }
  return text;
}

/// Text and CSV. Blank lines part the squares from each other and from arrays.
class LineWriter : public Writer {
 public:
  LineWriter(std::ostream& out, WriterOptions options) : out_(out), options_(std::move(options)) {}

  void add(const Figure& figure) override {
    const auto* square = std::get_if<Square>(&figure.content);
    if (started_ && (square != nullptr || after_square_)) put(out_, "\n");
    started_ = true;
    after_square_ = square != nullptr;

    const bool csv = options_.format == Format::csv;
    if (!csv && !figure.caption.empty()) put(out_, "# " + on_one_line(figure.caption) + '\n');
    if (square == nullptr || (options_.as_permutations && figure.symbols_are_arrays)) {
      put(out_, joined(permutations_of(figure), csv ? ',' : ' '));
    } else {
      put(out_, csv ? joined(rows_of(*square), ',') : to_text(*square, options_.colour));
    }
  }

  void finish() override {}

 private:
  std::ostream& out_;
  WriterOptions options_;
  bool started_ = false;
  bool after_square_ = false;
};

std::string json_list(const std::vector<int>& numbers) {
  return fmt::format("[{}]", fmt::join(numbers, ", "));
}

std::string json_list(const Rows& rows, const char* between_rows = ", ") {
  std::string text;
  for (const std::vector<int>& row : rows) text += (text.empty() ? "" : between_rows) + json_list(row);
  return '[' + text + ']';
}

/// One document, with a figure on each line.
class JsonWriter : public Writer {
 public:
  JsonWriter(std::ostream& out, const WriterOptions& options) : out_(out), arrays_only_(options.arrays_only) {
    opening_ = "{";
    for (const auto& [key, value] : options.json_members) opening_ += fmt::format("\"{}\": {}, ", key, value);
    // Without this, the near array [0, 2, 1] would read as a Costas array counted from 0.
    opening_ += "\"counted_from\": 1, ";
    opening_ += arrays_only_ ? "\"permutations\": [" : "\"solutions\": [";
  }

  void add(const Figure& figure) override {
    put(out_, opening_.empty() ? ",\n" : std::exchange(opening_, {}) + '\n');
    put(out_, arrays_only_ ? json_list(std::get<Array>(figure.content).one_based()) : object(figure));
  }

  void finish() override { put(out_, opening_ + (opening_.empty() ? "\n]}\n" : "]}\n")); }

 private:
  static std::string object(const Figure& figure) {
    std::vector<std::string> members;
    if (figure.automorphisms) members.push_back(fmt::format("\"automorphisms\": {}", *figure.automorphisms));
    if (figure.column_translates)
      members.push_back("\"column_translates\": " + json_list(*figure.column_translates));
    if (const auto* square = std::get_if<Square>(&figure.content)) {
      members.push_back("\"square\": " + json_list(rows_of(*square)));
    }
    if (figure.symbols_are_arrays)
      members.push_back("\"permutations\": " + json_list(permutations_of(figure)));
    return fmt::format("{{{}}}", fmt::join(members, ", "));
  }

  std::ostream& out_;
  bool arrays_only_;
  /// Held back until there is something to write, so that a refused command prints nothing.
  std::string opening_;
};

/// One statement of GAP or Sage, which gives a name to the list of all the figures.
class ProgramWriter : public Writer {
 public:
  ProgramWriter(std::ostream& out, WriterOptions options, const Language& language)
      : out_(out), options_(std::move(options)), language_(language) {}

  void add(const Figure& figure) override {
    const bool as_packing = options_.as_permutations && !options_.arrays_only && figure.symbols_are_arrays;
    std::string text = std::exchange(started_, true) ? ",\n" : opening(as_packing) + '\n';
    if (!figure.caption.empty()) text += "  # " + on_one_line(figure.caption) + '\n';
    if (const auto* square = std::get_if<Square>(&figure.content); square != nullptr || as_packing) {
      text += "  " + json_list(as_packing ? permutations_of(figure) : rows_of(*square), ",\n   ");
    } else {
      text += "  " + json_list(std::get<Array>(figure.content).one_based());
    }
    put(out_, text);
  }

  void finish() override {
    put(out_, (started_ ? "" : opening(options_.as_permutations)) + language_.close_list());
  }

 private:
  [[nodiscard]] std::string opening(bool of_packings) const {
    std::string text;
    for (const auto& [key, value] : options_.json_members)
      text += "# " + on_one_line(fmt::format("{}: {}", key, value)) + '\n';
    const bool of_squares = !options_.arrays_only && !of_packings;
    text += fmt::format("# {} {}.\n", kZeroIsEmpty, of_squares ? "cell" : "row");
    return text + language_.open_list(std::string(options_.arrays_only ? kArraysVariable
                                                  : of_squares         ? kSquaresVariable
                                                                       : kPackingsVariable));
  }

  std::ostream& out_;
  WriterOptions options_;
  Language language_;
  bool started_ = false;
};

}  // namespace

void put(std::ostream& out, std::string_view text) {
  if (!out.write(text.data(), std::ssize(text))) throw StorageError("cannot write the output");
}

Square grid_of(const Figure& figure) {
  if (const auto* array = std::get_if<Array>(&figure.content)) return superimpose({*array});
  return std::get<Square>(figure.content);
}

std::unique_ptr<Writer> make_writer(std::ostream& out, const WriterOptions& options) {
  if (options.format == Format::json) return std::make_unique<JsonWriter>(out, options);
  if (options.format == Format::latex) return make_latex_writer(out, options.first_number);
  if (options.format == Format::svg) return make_svg_writer(out, options.first_number);
  if (options.format == Format::gap) return std::make_unique<ProgramWriter>(out, options, kGap);
  if (options.format == Format::sage) return std::make_unique<ProgramWriter>(out, options, kSage);
  return std::make_unique<LineWriter>(out, options);
}

}  // namespace costas
