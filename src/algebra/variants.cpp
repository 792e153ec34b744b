// The Welch and Golomb arrays are windows on patterns that repeat in both directions with no vector twice in
// a period. Other windows, and dots taken from or put into the corners, give candidates of nearby orders.
// Each candidate is tested, so none of the conditions in the literature has to be coded.
#include "costas/algebra/variants.hpp"

#include <cstdint>
#include <optional>
#include <set>

#include "costas/algebra/constructions.hpp"
#include "costas/core/symmetry.hpp"

namespace costas {
namespace {

constexpr int kMostRemoved = 3;
constexpr int kMostAdded = 2;

/// Tests a candidate without building it.
class Sieve {
 public:
  explicit Sieve(int order) : order_(order), seen_(2 * order) {}

  /// Whether no vector occurs twice in the array whose row r has its dot in column_of(r).
  template <class ColumnOf>
  bool passes(ColumnOf column_of) {
    const auto difference = [&](int row, int distance) { return column_of(row + distance) - column_of(row); };
    // A window nearly always fails by the same two vectors as the one beside it.
    if (last_.distance > 0 &&
        difference(last_.row, last_.distance) == difference(last_.other_row, last_.distance)) {
      return false;
    }
    for (int distance = 1; distance < order_; ++distance) {
      ++round_;
      for (int row = 0; row + distance < order_; ++row) {
        Sighting& seen = seen_[order_ + difference(row, distance)];
        if (seen.round == round_) {
          last_ = {distance, row, seen.row};
          return false;
        }
        seen = {round_, row};
      }
    }
    return true;
  }

 private:
  struct Sighting {
    std::uint64_t round = 0;
    int row = 0;
  };
  struct Repeat {
    int distance = 0;
    int row = 0;
    int other_row = 0;
  };

  int order_;
  std::uint64_t round_ = 0;
  std::vector<Sighting> seen_;
  Repeat last_;
};

/// The array without the dot in its first or last row, if that dot is in a corner.
std::optional<Array> without_corner(const Array& array, bool top) {
  const int last = array.order() - 1;
  const int column = array[top ? 0 : last];
  if (column != 0 && column != last) return std::nullopt;
  Array smaller(last);
  for (int row = 0; row < last; ++row) smaller.set(row, array[row + (top ? 1 : 0)] - (column == 0 ? 1 : 0));
  return smaller;
}

/// The array without the two dots beside its top left corner, if it has them: Taylor's variant of Lempel.
std::optional<Array> without_corner_pair(const Array& array) {
  if (array.order() < 3 || array[0] != 1 || array[1] != 0) return std::nullopt;
  Array smaller(array.order() - 2);
  for (int row = 0; row < smaller.order(); ++row) smaller.set(row, array[row + 2] - 2);
  return smaller;
}

Array with_corner(const Array& array, bool top, bool left) {
  const int last = array.order();
  Array larger(last + 1);
  larger.set(top ? 0 : last, left ? 0 : last);
  for (int row = 0; row < last; ++row) larger.set(row + (top ? 1 : 0), array[row] + (left ? 1 : 0));
  return larger;
}

class Collector {
 public:
  explicit Collector(int order) : order_(order), sieve_(order) {}

  [[nodiscard]] int order() const { return order_; }
  [[nodiscard]] bool within_reach(int order) const {
    return order >= 1 && order >= order_ - kMostAdded && order <= order_ + kMostRemoved;
  }

  /// Keeps whatever Costas arrays of the wanted order the corners of this one lead to.
  void add_by_corners(const Array& array) {
    if (array.order() == order_) return add([&](int row) { return array[row]; });
    for (const bool top : {true, false}) {
      if (array.order() < order_) {
        for (const bool left : {true, false}) add_by_corners(with_corner(array, top, left));
      } else if (const std::optional<Array> smaller = without_corner(array, top)) {
        add_by_corners(*smaller);
      }
    }
  }

  /// Rickard's method for Welch. The pattern has p - 1 rows and p columns, one of them blank. Each window
  /// gains a last row with a dot in the blank column; a first row would give the same for the inverse of
  /// alpha.
  void add_welch_windows(const Field& field, Field::Element alpha) {
    const int prime = field.size();
    std::vector<int> powers(2 * prime);
    for (int exponent = 0; exponent < 2 * prime; ++exponent) powers[exponent] = field.power(alpha, exponent);
    for (int down = 0; down < prime - 1; ++down) {
      for (int right = 0; right < prime; ++right) {
        add([&](int row) { return wrapped((row == prime - 1 ? 0 : powers[row + down]) + right); });
      }
    }
  }

  /// Rickard's method for Golomb. The pattern has q - 1 rows and columns, one of each blank, and a dot goes
  /// where those two cross.
  void add_golomb_windows(const Array& golomb) {
    const Array pattern = with_corner(golomb, true, true);
    for (int down = 0; down < order_; ++down) {
      for (int right = 0; right < order_; ++right) {
        add([&](int row) { return wrapped(pattern[wrapped(row + down)] + right); });
      }
    }
  }

  [[nodiscard]] std::vector<Array> classes() const { return {classes_.begin(), classes_.end()}; }

 private:
  [[nodiscard]] int wrapped(int index) const { return index < order_ ? index : index - order_; }

  template <class ColumnOf>
  void add(ColumnOf column_of) {
    if (!sieve_.passes(column_of)) return;
    Array array(order_);
    for (int row = 0; row < order_; ++row) array.set(row, column_of(row));
    classes_.insert(canonical(array));
  }

  int order_;
  Sieve sieve_;
  std::set<Array> classes_;
};

void collect_welch(const Field& field, Collector& collector) {
  for (const Field::Element alpha : field.primitive_elements()) {
    const Array array = welch_array(field, alpha);
    for (int columns = 0; columns < array.order(); ++columns)
      collector.add_by_corners(shifted(array, columns));
    if (collector.order() == field.size()) collector.add_welch_windows(field, alpha);
  }
}

void collect_golomb(const Field& field, Collector& collector) {
  const std::vector<Field::Element> primitives = field.primitive_elements();
  // The images of an array have the images of its windows and corners, so one of each class is enough.
  std::set<Array> classes;
  for (const Field::Element alpha : primitives) {
    for (const Field::Element beta : primitives) {
      const Array array = golomb_array(field, alpha, beta);
      const std::optional<Array> smaller = without_corner_pair(array);
      if (smaller && smaller->order() >= collector.order()) collector.add_by_corners(*smaller);
      if (alpha <= beta) classes.insert(canonical(array));
    }
  }
  for (const Array& array : classes) {
    collector.add_by_corners(array);
    if (collector.order() == field.size() - 1) collector.add_golomb_windows(array);
  }
}

}  // namespace

std::vector<Array> constructed_arrays(int order) {
  if (order < 1 || order > kLastConstructedOrder) return {};
  Collector collector(order);
  for (int size = 2; size <= kMaxFieldSize; ++size) {
    if (!Field::exists(size)) continue;
    const bool welch = is_prime(size) && collector.within_reach(size - 1);
    const bool golomb = collector.within_reach(size - 2);
    if (!welch && !golomb) continue;
    const Field field(size);
    if (welch) collect_welch(field, collector);
    if (golomb) collect_golomb(field, collector);
  }
  return collector.classes();
}

}  // namespace costas
