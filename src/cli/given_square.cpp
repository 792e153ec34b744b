#include "given_square.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/full.hpp"
#include "costas/core/errors.hpp"
#include "costas/formats/read.hpp"
#include "file_commands.hpp"
#include "problems/conditions.hpp"

namespace costas::cli {
namespace {

class GivenSquareReader {
 public:
  GivenSquareReader(const std::string& path, const Job& job)
      : job_(job), source_(read_source(path)), contents_(read_file()) {}

  Square read() {
    if (contents_.items.empty()) throw InputError(source_.name + " holds no square and no arrays");
    const Item& first = contents_.items.front();
    const bool is_one_square = contents_.items.size() == 1 && std::holds_alternative<Square>(first.content);
    Square square = is_one_square ? from_square(first) : from_arrays(listed_arrays());
    if (square.symbols().empty()) note("no cell is filled, so every solution contains it");
    print_notes(source_.name, contents_.notes);
    return square;
  }

 private:
  [[nodiscard]] bool is_near() const { return job_.variant != Variant::costas; }
  [[nodiscard]] Contents read_file() const {
    try {
      return read_contents(source_, is_near() ? Expect::near_packings : Expect::packings, job_.order);
    } catch (const InputError& error) {
      throw InputError(fmt::format(
          "{}. A partly filled square needs all its {} rows and columns, with . in each empty cell",
          error.what(), job_.order));
    }
  }

  void note(std::string text) { contents_.notes.push_back(std::move(text)); }

  [[noreturn]] void refuse(int line, const std::string& why) const {
    throw InputError(with_warnings(fmt::format("{}, line {}: {}", source_.name, line, why), contents_.notes));
  }

  [[nodiscard]] Fault array_fault(const Array& array) const {
    const bool is_costas = !is_near() || (job_.variant == Variant::strong && is_full(array));
    return is_costas ? costas_fault(array) : near_costas_fault(array);
  }

  /// The rows of a block of n rows, if they are disjoint arrays.
  [[nodiscard]] std::optional<ArrayList> rows_as_arrays() const {
    try {
      ArrayList list = read_arrays(source_, {.order = job_.order, .near = is_near()});
      const bool are_valid = std::ranges::none_of(
          list.arrays, [&](const Array& array) { return array_fault(array).has_value(); });
      if (std::ssize(list.arrays) == job_.order && are_valid && !overlap_fault(list.arrays)) return list;
    } catch (const InputError&) {
      // Then the block is a square and nothing else.
    }
    return std::nullopt;
  }

  Square from_square(const Item& item) {
    const auto& square = std::get<Square>(item.content);
    const std::optional<ArrayList> rows = job_.order > 2 ? rows_as_arrays() : std::nullopt;
    if (const Fault fault = given_square_fault(job_, square, item.names)) {
      if (!rows) refuse(item.line, "no solution can contain this square: " + *fault);
      contents_.notes = rows->notes;
      note("its rows are disjoint arrays, and are read as such, since no solution contains it as a square");
      return from_arrays(rows->arrays);
    }
    if (rows)
      note(
          "warning: its rows are disjoint arrays too; to give them as such, put a blank line after the "
          "first");
    std::vector<std::string> renamed;
    for (const auto& [symbol, spelling] : item.names)
      renamed.push_back(fmt::format("{} is {}", spelling, symbol));
    if (!renamed.empty()) note(fmt::format("its symbols are numbered from 1: {}", fmt::join(renamed, ", ")));
    return square;
  }

  /// Only whole arrays are taken, or a square that lacks a row would pass for a list of parts of arrays.
  [[nodiscard]] Packing listed_arrays() const {
    Packing arrays;
    for (const Item& item : contents_.items) {
      if (const auto* malformed = std::get_if<Malformed>(&item.content)) refuse(item.line, malformed->reason);
      if (std::holds_alternative<Square>(item.content))
        refuse(item.line, "a square must be all that the file holds");
      const auto* one = std::get_if<Array>(&item.content);
      for (const Array& array : one != nullptr ? Packing{*one} : std::get<Packing>(item.content)) {
        if (array.order() != job_.order)
          refuse(item.line, fmt::format("this is of order {}, not {}", array.order(), job_.order));
        if (const Fault fault = array_fault(array)) {
          refuse(item.line,
                 fmt::format(
                     "array {} is not a {}Costas array: {}. A partly filled square needs all its {} rows, "
                     "with . in each empty cell",
                     arrays.size() + 1, is_near() ? "near " : "", *fault, job_.order));
        }
        arrays.push_back(array);
      }
    }
    return arrays;
  }

  Square from_arrays(const Packing& arrays) {
    Fault fault = overlap_fault(arrays);
    if (!fault) fault = given_square_fault(job_, superimpose(arrays));
    if (fault) refuse(contents_.items.front().line, "no solution can hold these arrays: " + *fault);
    if (job_.variant == Variant::strong && std::ranges::none_of(arrays, is_full)) {
      note("the dots of a given near array may also lie in the full array of a solution");
    }
    return superimpose(arrays);
  }

  const Job& job_;
  Source source_;
  Contents contents_;
};

}  // namespace

Square read_given_square(const std::string& path, const Job& job) {
  return GivenSquareReader(path, job).read();
}

}  // namespace costas::cli
