#include "conditional/piece_tree.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

#include "core/invariant.hpp"

namespace costas::conditional {
namespace {

constexpr std::size_t kNoChoice = std::numeric_limits<std::size_t>::max();
constexpr int kLargestOrbit = Group::dihedral().order();

/// Most of the search's time is spent here, so the common numbers of words are known to the compiler, and
/// nothing jumps on the data. `kWords` is 0 for any number.
template <int kWords>
std::size_t keep_fitting(const Pieces& pieces, std::span<const PieceId> from, PieceNode& child) {
  const int words = kWords != 0 ? kWords : pieces.words();
  const Word* const items = pieces.items(0);
  const int needed = child.needed;
  PieceId* const to = child.candidates.data();
  std::size_t kept = 0;
  for (const PieceId piece : from) {
    Word shared = 0;
    for (int word = 0; word < words; ++word)
      shared |= items[std::size_t{piece} * words + word] & child.used[word];
    to[kept] = piece;
    kept += static_cast<std::size_t>(shared == 0) & static_cast<std::size_t>(pieces.size(piece) <= needed);
  }
  return kept;
}

constexpr std::array kKeepFitting = {keep_fitting<0>, keep_fitting<1>, keep_fitting<2>, keep_fitting<3>,
                                     keep_fitting<4>, keep_fitting<5>, keep_fitting<6>, keep_fitting<7>};

}  // namespace

PieceTree::PieceTree(const Pieces& pieces, const Question& question)
    : pieces_(pieces),
      size_(question.size),
      fills_the_square_(question.subject != Subject::packings || question.size == question.order),
      has_empty_cell_(question.subject == Subject::near_squares),
      has_single_arrays_(question.subject == Subject::packings &&
                         question.conditions.fixed_by == Group::trivial()),
      has_too_many_symbols_(std::ssize(question.conditions.containing.symbols()) > question.size),
      required_(pieces.given_items()),
      users_(static_cast<std::size_t>(pieces.words()) * kWordBits) {
  if (fills_the_square_) {
    const int items = pieces.special_item() + (question.subject == Subject::packings ? 0 : 1);
    for (int item = 0; item < items; ++item) required_[item / kWordBits] |= Word{1} << item % kWordBits;
  }
  std::set<Line> distinct;
  for (int index = 0; index < 2 * question.order; ++index) {
    const int place = index / 2;
    Line line;
    for (int along = 0; along < question.order; ++along) {
      line.push_back(pieces.item_of(index % 2 == 0 ? Cell{place, along} : Cell{along, place}));
    }
    std::ranges::sort(line);
    if (distinct.insert(line).second) lines_.push_back(std::move(line));
  }
}

PieceNode PieceTree::root() const {
  PieceNode node;
  node.needed = size_;
  for (PieceId piece = 0; piece < pieces_.count() && !has_too_many_symbols_; ++piece) {
    if (pieces_.size(piece) <= size_) node.candidates.push_back(piece);
  }
  node.count = node.candidates.size();
  return node;
}

void PieceTree::make_child(const PieceNode& node, std::size_t branch, PieceNode& child) const {
  const PieceId piece = node.candidates[branch];
  const Word* const items = pieces_.items(piece);
  const int words = pieces_.words();
  child.needed = node.needed - pieces_.size(piece);
  for (int word = 0; word < words; ++word) {
    child.used[word] = node.used[word] | (items[word] & ~node.usable_twice[word]);
    child.usable_twice[word] = node.usable_twice[word] & ~items[word];
  }
  // A row has n cells for n + 1 near arrays, so one array misses it, or two if it has the empty cell.
  if (pieces_.size(piece) == 0) {
    for (int word = 0; word < words; ++word) {
      child.usable_twice[word] = items[word] & ~required_[word];
      child.used[word] &= ~child.usable_twice[word];
    }
  }
  child.count = 0;
  if (child.needed == 0) return;
  const auto later = std::span(node.candidates).first(node.count).subspan(branch + 1);
  if (child.candidates.size() < later.size()) child.candidates.resize(later.size());
  child.count = kKeepFitting[words < std::ssize(kKeepFitting) ? words : 0](pieces_, later, child);
}

bool PieceTree::covers_required(const PieceNode& node) const {
  for (int word = 0; word < pieces_.words(); ++word) {
    if ((required_[word] & ~node.used[word]) != 0) return false;
  }
  return true;
}

std::size_t PieceTree::choose_branches(PieceNode& node) {
  COSTAS_ASSERT(node.needed > 0);
  // Sizes are powers of two. If 2m does not divide the number needed, some piece has at most m arrays.
  const int small_size = node.needed & -node.needed;
  std::size_t arrays = 0;
  std::size_t small_pieces = 0;
  int least_size = kLargestOrbit;
  for (const PieceId piece : std::span(node.candidates).first(node.count)) {
    const int size = pieces_.size(piece);
    arrays += size;
    small_pieces += size <= small_size ? 1 : 0;
    least_size = std::min(least_size, size);
  }
  if (std::cmp_less(arrays, node.needed) || small_pieces == 0) return 0;
  if (2 * least_size > node.needed) return node.count;  // The next piece is the last.

  count_users(node);
  choice_.branches = kNoChoice;
  if (!fills_the_square_ && !find_tightest_lines(node.needed)) return 0;
  choose_a_required_item(node);
  if (choice_.branches == kNoChoice) choose_cells_of_a_line(node.needed);
  if (choice_.branches == 0) return 0;
  choice_.below_size = 0;
  if (least_size != 0 && small_pieces < choice_.branches) {
    choice_.items.clear();
    choice_.branches = small_pieces;
    choice_.below_size = small_size + 1;
  }
  move_branches_to_the_front(node);
  return choice_.branches;
}

void PieceTree::count_users(const PieceNode& node) {
  std::ranges::fill(users_, 0);
  std::uint32_t* const users = users_.data();
  for (const PieceId piece : std::span(node.candidates).first(node.count)) {
    for_each_item(pieces_.items(piece), pieces_.words(), [users](int item) { ++users[item]; });
  }
}

// The one that the fewest candidates use. But the empty cell comes first, since it says which lines two
// arrays miss.
void PieceTree::choose_a_required_item(const PieceNode& node) {
  const auto consider = [&](int item) {
    if (users_[item] >= choice_.branches) return;
    choice_.branches = users_[item];
    choice_.items.assign(1, static_cast<std::uint16_t>(item));
  };
  if (has_empty_cell_ && !has_item(node.used.data(), pieces_.special_item()))
    return consider(pieces_.special_item());
  ItemSet open;
  for (int word = 0; word < pieces_.words(); ++word) open[word] = required_[word] & ~node.used[word];
  for_each_item(open.data(), pieces_.words(), consider);
}

// Each array has one cell of every line. A cell is live if some candidate covers it.
bool PieceTree::find_tightest_lines(int needed) {
  int fewest = kMaxSearchOrder + 1;
  for (const Line& line : lines_) {
    int live = 0;
    for (const int item : line) live += users_[item] != 0 ? 1 : 0;
    if (live < needed) return false;
    if (live < fewest) tightest_lines_.clear();
    if (live <= fewest) tightest_lines_.push_back(&line);
    fewest = std::min(fewest, live);
  }
  return true;
}

// The fullest `needed` - 1 cells of a line cannot hold all the arrays, so some piece covers one of the
// others.
void PieceTree::choose_cells_of_a_line(int needed) {
  // The users of a cell are in the high half, so that sorting puts the emptiest first, and ties go to the
  // lower item.
  std::array<std::uint64_t, kMaxSearchOrder> cells;
  for (const Line* const line : tightest_lines_) {
    std::size_t live = 0;
    for (const int item : *line) {
      cells[live] = std::uint64_t{users_[item]} << 32 | item;
      live += users_[item] != 0 ? 1 : 0;
    }
    const auto emptiest = std::span(cells).first(live - needed + 1);
    std::partial_sort(cells.begin(), cells.begin() + std::ssize(emptiest), cells.begin() + live);
    std::size_t branches = 0;
    for (const std::uint64_t cell : emptiest) branches += cell >> 32;
    if (branches >= choice_.branches) continue;
    choice_.branches = branches;
    choice_.items.clear();
    for (const std::uint64_t cell : emptiest) choice_.items.push_back(static_cast<std::uint16_t>(cell));
  }
}

// It also makes the number of branches exact, since one piece may use several of the chosen items.
void PieceTree::move_branches_to_the_front(PieceNode& node) {
  if (set_aside_.size() < node.count) set_aside_.resize(node.count);
  std::size_t front = 0;
  const auto move_those = [&](const auto& is_branch) {
    std::size_t others = 0;
    for (std::size_t at = front; at < node.count; ++at) {
      const PieceId piece = node.candidates[at];
      const bool moves = is_branch(piece);
      node.candidates[front] = set_aside_[others] = piece;
      front += moves ? 1 : 0;
      others += moves ? 0 : 1;
    }
    std::copy_n(set_aside_.begin(), others, node.candidates.begin() + static_cast<std::ptrdiff_t>(front));
  };
  for (const int item : choice_.items)
    move_those([&](PieceId piece) { return has_item(pieces_.items(piece), item); });
  if (choice_.below_size != 0)
    move_those([&](PieceId piece) { return pieces_.size(piece) < choice_.below_size; });
  choice_.branches = front;
}

}  // namespace costas::conditional
