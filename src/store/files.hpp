// What the store needs of the file system. Failures throw StorageError.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace costas {

/// Differs between calls, processes and machines.
[[nodiscard]] std::uint64_t random_id();
/// Sixteen digits.
[[nodiscard]] std::string hex(std::uint64_t number);

/// "cannot ACTION PATH", with the cause that errno gives.
[[noreturn]] void throw_errno(std::string_view action, const std::filesystem::path& path);

/// Sorted.
[[nodiscard]] std::vector<std::string> names_in(const std::filesystem::path& folder);
[[nodiscard]] bool is_present(const std::filesystem::path& path);
/// A file that is already gone is no failure.
void remove_file(const std::filesystem::path& path);

/// A name beside the path, under which to write what will become it.
[[nodiscard]] std::filesystem::path draft_of(const std::filesystem::path& path);

enum class IfPresent : std::uint8_t { replace, keep };

/// Gives the draft its final name, such that after a power cut that name holds all of it or nothing.
void publish_file(const std::filesystem::path& draft, const std::filesystem::path& path, IfPresent rule);

}  // namespace costas
