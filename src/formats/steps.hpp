// The steps from a page to a sheet whose rows are arrays, or rows of squares. scan() takes them in this
// order. A step that changes what a row holds leaves a note.
#pragma once

#include <optional>
#include <string_view>

#include "sheet.hpp"

namespace costas {

/// These two return false, having changed nothing, if the text is not of their layout.
bool scan_json(Sheet& sheet);
bool scan_latex(Sheet& sheet);
void scan_lines(Sheet& sheet);

/// Turns products of cycles into permutations of the order, or else of the greatest number in any of them.
void expand_cycles(Sheet& sheet, std::optional<int> order);
/// Joins the parts of rows that a program has wrapped and marked, with "Columns 4 through 6" or "[26]".
void join_marked_parts(Sheet& sheet);
/// Gives the 1 of "p=1,3,4,2" back to its row.
void take_numbers_from_labels(Sheet& sheet);
/// Keeps those rows among words that are arrays; given an order, only of that order.
void settle_numbers_in_prose(Sheet& sheet, std::optional<int> order);
void drop_difference_triangles(Sheet& sheet);
/// Makes Sage's -1 an empty cell, and fails on any other number that is negative or not whole.
void require_whole_numbers(Sheet& sheet);
/// Takes away column names that are single letters, and empty columns.
void strip_padding(Sheet& sheet);
/// Joins lines that are no permutation apart, and one together.
void join_unmarked_parts(Sheet& sheet);
/// Turns an array that runs down the page, with a column or a dot "row column" on each line, into a row.
void turn_upright_arrays(Sheet& sheet);
/// Takes away lines such as "order count", and columns that only number the rows or repeat the order.
void strip_sizes_and_counters(Sheet& sheet, const ArrayHints& hints);
void part_squares_side_by_side(Sheet& sheet);

/// Whether some text that is being passed over has a run of numbers that could be an array.
[[nodiscard]] bool could_hold_array(std::string_view text);
/// The same for numbers with other signs between them, as in "1-3-4-2".
[[nodiscard]] bool could_hold_array_in_one_word(std::string_view word);

}  // namespace costas
