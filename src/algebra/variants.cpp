// The Welch and Golomb arrays are windows on patterns that repeat in both directions with no vector twice in
// a period. Other windows, and dots taken from or put into the corners, give candidates of nearby orders.
// Each candidate is tested, so none of the conditions in the literature has to be coded.
#include "costas/algebra/variants.hpp"

#include <algorithm>
#include <set>

#include "costas/algebra/constructions.hpp"
#include "costas/core/definitions.hpp"
#include "costas/core/symmetry.hpp"

namespace costas {
namespace {

constexpr int kMostRemoved = 3;
constexpr int kMostAdded = 2;

/// The quick half of the test. Nearly every candidate fails within a few dozen rows, whatever its order.
class Sieve {
 public:
  explicit Sieve(int order) : order_(order), seen_in_(2 * order, 0) {}

  /// Whether no vector occurs twice in the array whose row r has its dot in column_of(r).
  template <class ColumnOf>
  bool passes(ColumnOf column_of) {
    for (int distance = 1; distance < order_; ++distance) {
      ++round_;
      for (int row = 0; row + distance < order_; ++row) {
        std::uint64_t& seen = seen_in_[order_ + column_of(row + distance) - column_of(row)];
        if (seen == round_) return false;
        seen = round_;
      }
    }
    return true;
  }

 private:
  int order_;
  std::uint64_t round_ = 0;
  std::vector<std::uint64_t> seen_in_;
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

}  // namespace

std::vector<Array> constructed_arrays(int order) {
  if (order < 1) return {};
  Collector collector(order);
  for (int size = 2; size <= kMaxFieldSize; ++size) {
    if (!Field::exists(size)) continue;
    const bool welch = is_prime(size) && collector.within_reach(size - 1);
    const bool golomb = collector.within_reach(size - 2);
    if (!welch && !golomb) continue;
    const Field field(size);
    const std::vector<Field::Element> primitives = field.primitive_elements();
    for (const Field::Element alpha : primitives) {
      if (welch) {
        const Array array = welch_array(field, alpha);
        for (int columns = 0; columns < size - 1; ++columns)
          collector.add_by_corners(shifted(array, columns));
        if (order == size) collector.add_welch_windows(field, alpha);
      }
      if (!golomb) continue;
      for (const Field::Element beta : primitives) {
        const Array array = golomb_array(field, alpha, beta);
        collector.add_by_corners(array);
        if (order == size - 1) collector.add_golomb_windows(array);
      }
    }
  }
  return collector.classes();
}

}  // namespace costas
