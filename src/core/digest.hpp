// Hashes that files store, so they may never change. They guard against accidents, not against forgers.
#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace costas {

/// 64-bit FNV-1a. A number enters as eight bytes, the lowest first.
class Digest {
 public:
  Digest& add(std::span<const std::uint8_t> bytes) {
    for (const std::uint8_t byte : bytes) add_byte(byte);
    return *this;
  }
  Digest& add(std::uint64_t number) {
    for (int shift = 0; shift < 64; shift += 8) add_byte(static_cast<std::uint8_t>(number >> shift));
    return *this;
  }
  [[nodiscard]] std::uint64_t value() const { return value_; }
  /// With every bit depending on every other, which FNV's own do not: fit to be summed over a set.
  [[nodiscard]] std::uint64_t mixed() const {
    const std::uint64_t folded = (value_ ^ (value_ >> 32)) * 0xd6e8feb86659fd93;
    return folded ^ (folded >> 32);
  }

  /// The sum of mixed() over the digests of the rows of a table. Each byte of one digest must wait for the
  /// byte before it, so several rows are taken side by side.
  [[nodiscard]] static std::uint64_t sum_over_rows(std::span<const std::uint8_t> table, std::size_t width) {
    constexpr std::size_t kAtOnce = 6;
    std::uint64_t sum = 0;
    for (; table.size() >= kAtOnce * width; table = table.subspan(kAtOnce * width)) {
      std::array<Digest, kAtOnce> digests{};
      for (std::size_t at = 0; at < width; ++at) {
#pragma GCC unroll 6
        for (std::size_t row = 0; row < kAtOnce; ++row) digests[row].add_byte(table[row * width + at]);
      }
#pragma GCC unroll 6
      for (const Digest& digest : digests) sum += digest.mixed();
    }
    for (; table.size() >= width; table = table.subspan(width))
      sum += Digest().add(table.first(width)).mixed();
    return sum;
  }

 private:
  void add_byte(std::uint8_t byte) { value_ = (value_ ^ byte) * 0x100000001b3; }

  std::uint64_t value_ = 0xcbf29ce484222325;
};

}  // namespace costas
