// Writes a result as the merger makes it, so that the classes are never all in memory.
#pragma once

#include <array>
#include <optional>
#include <set>

#include "costas/store/outcome.hpp"
#include "h5.hpp"
#include "problems/class_key.hpp"

namespace costas {

inline constexpr std::string_view kResultFormat = "costas result";
inline constexpr std::array kGroupOrders = {1, 2, 4, 8};
/// The packings, their classes, and the classes for each order of group.
inline constexpr std::uint64_t kCountsOfASize = 2 + kGroupOrders.size();

class ResultWriter {
 public:
  /// `size` is that of the solutions. Throws InputError if the path holds anything but a result.
  ResultWriter(const std::filesystem::path& path, int order, int size);

  /// With a key of ClassKeys.
  void add_class(ClassKeys::Bytes key);
  void publish(const Outcome& outcome, const std::set<Packing>& vatican, std::uint64_t digest);

 private:
  struct Column {
    h5::ByteTable table;
    std::vector<std::uint8_t> waiting;
  };

  void flush();

  h5::Draft draft_;
  h5::RowShape shape_;
  /// The classes, their automorphisms and the orders of these.
  std::vector<Column> columns_;
};

}  // namespace costas
