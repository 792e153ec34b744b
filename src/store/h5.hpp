// The little of HDF5 that the store uses. Every byte that matters lies under a checksum, which is why strings
// have fixed lengths. Failures throw StorageError. HDF5 need not be built for threads, so use one at a time.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "costas/core/errors.hpp"
#include "files.hpp"

namespace costas::h5 {

/// Readers refuse files of a later version. A file is written as version 1 unless it holds something newer.
inline constexpr std::uint64_t kFormatVersion = 2;

/// The file was reached and is not what it should be, as opposed to a failure of the file system.
struct DamageError : StorageError {
  using StorageError::StorageError;
};

struct FileState;

/// An open HDF5 object.
class Handle {
 public:
  using Id = std::int64_t;

  /// Throws if the id is that of a failed call.
  Handle(std::shared_ptr<FileState> file, Id id);
  Handle(Handle&& other) noexcept;
  Handle& operator=(Handle&&) = delete;
  ~Handle() { close(); }

  /// A failure, which is how a full disk often shows, is kept for Draft::publish() to report.
  void close() noexcept;
  [[nodiscard]] Id id() const { return id_; }
  /// Another object of the same file.
  [[nodiscard]] Handle own(Id id) const { return {file_, id}; }
  void check(std::int64_t status) const;
  [[noreturn]] void damaged(std::string_view why) const;
  /// The file may well be sound, but this program cannot read it.
  [[noreturn]] void unreadable(std::string_view why) const;
  void use_second_format() const;

 private:
  std::shared_ptr<FileState> file_;
  Id id_;
};

/// The extent of one row of a dataset; empty if a row is one number.
using RowShape = std::vector<std::uint64_t>;

/// A dataset of bytes that is written or read some rows at a time.
class ByteTable {
 public:
  explicit ByteTable(Handle dataset);

  [[nodiscard]] std::uint64_t rows() const { return shape_.front(); }
  [[nodiscard]] std::size_t row_bytes() const;
  void append(std::span<const std::uint8_t> bytes);
  [[nodiscard]] std::vector<std::uint8_t> read(std::uint64_t first, std::uint64_t count) const;

 private:
  Handle dataset_;
  std::vector<std::uint64_t> shape_;
};

/// A group. Its numbers and texts are attributes.
class Node {
 public:
  explicit Node(Handle group) : group_(std::move(group)) {}

  [[nodiscard]] Node create(const std::string& name) const;
  [[nodiscard]] Node open(const std::string& name) const;
  /// An attribute, a dataset or a group.
  [[nodiscard]] bool has(const std::string& name) const;
  [[noreturn]] void damaged(std::string_view why) const { group_.damaged(why); }
  /// The file being written holds something that a reader of version 1 would misread.
  void use_second_format() const { group_.use_second_format(); }

  void set_number(const std::string& name, std::uint64_t value) const;
  void set_real(const std::string& name, double value) const;
  void set_text(const std::string& name, std::string_view value) const;
  [[nodiscard]] std::uint64_t number(const std::string& name) const;
  [[nodiscard]] double real(const std::string& name) const;
  [[nodiscard]] std::string text(const std::string& name) const;

  /// T is an unsigned integer of 8, 32 or 64 bits.
  template <class T>
  void write(const std::string& name, const std::vector<T>& values, const RowShape& row = {}) const;
  template <class T>
  [[nodiscard]] std::vector<T> read(const std::string& name) const;
  void write_texts(const std::string& name, const std::vector<std::string>& texts) const;
  [[nodiscard]] std::vector<std::string> read_texts(const std::string& name) const;

  [[nodiscard]] ByteTable create_table(const std::string& name, const RowShape& row) const;
  [[nodiscard]] ByteTable open_table(const std::string& name) const;

 private:
  friend class Draft;
  Handle group_;
};

/// A file being written under a temporary name, which is deleted unless it is published.
class Draft {
 public:
  /// `format` says what the file is, such as "costas segment".
  Draft(const std::filesystem::path& path, std::string_view format);
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  [[nodiscard]] const Node& root() const { return root_; }
  /// Every other object of the file must be closed by now.
  void publish(IfPresent rule = IfPresent::replace);

 private:
  std::shared_ptr<FileState> file_;
  Node root_;
};

/// Throws InputError if it is an HDF5 file of another format, or of a later version.
[[nodiscard]] Node open(const std::filesystem::path& path, std::string_view format);

}  // namespace costas::h5
