// Hashes that files store, so they may never change. They guard against accidents, not against forgers.
#pragma once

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

 private:
  void add_byte(std::uint8_t byte) { value_ = (value_ ^ byte) * 0x100000001b3; }

  std::uint64_t value_ = 0xcbf29ce484222325;
};

}  // namespace costas
