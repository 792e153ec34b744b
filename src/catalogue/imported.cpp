#include "costas/catalogue/imported.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "costas/core/errors.hpp"
#include "costas/core/symmetry.hpp"
#include "costas/formats/read.hpp"
#include "costas/formats/text.hpp"

namespace costas {
namespace {

namespace fs = std::filesystem;

constexpr const char* kSource = "the imported catalogue";

[[noreturn]] void cannot_write(const fs::path& path, const std::string& reason = std::strerror(errno)) {
  throw StorageError(
      fmt::format("cannot write {}: {}; COSTAS_CATALOGUE can name another folder", path.string(), reason));
}

class WritableFile {
 public:
  WritableFile(fs::path path, int flags)
      : path_(std::move(path)), descriptor_(::open(path_.c_str(), O_WRONLY | O_CREAT | flags, 0666)) {
    if (descriptor_ < 0) cannot_write(path_);
  }
  WritableFile(const WritableFile&) = delete;
  WritableFile& operator=(const WritableFile&) = delete;
  ~WritableFile() { ::close(descriptor_); }

  /// Some cluster file systems have no locks. An import must still work there, so failure is no error.
  void wait_for_turn() const { ::flock(descriptor_, LOCK_EX); }

  void write_durably(std::string_view text) const {
    while (!text.empty()) {
      const ssize_t written = ::write(descriptor_, text.data(), text.size());
      if (written < 0) cannot_write(path_);
      text.remove_prefix(written);
    }
    if (::fsync(descriptor_) != 0) cannot_write(path_);
  }

 private:
  fs::path path_;
  int descriptor_;
};

std::optional<fs::path> variable(const char* name) {
  const char* value = std::getenv(name);
  if (value == nullptr || *value == '\0') return std::nullopt;
  return value;
}

fs::path file_of(const fs::path& folder, int order) { return folder / fmt::format("{:02}.txt", order); }

void replace(const fs::path& file, const Catalogue& catalogue) {
  std::string text =
      fmt::format("# Imported Costas arrays of order {}, one of each class\n", catalogue.order);
  for (const Array& array : representatives(catalogue.arrays)) text += to_text(array) + '\n';
  const fs::path draft = fmt::format("{}.{}.tmp", file.string(), ::getpid());
  try {
    WritableFile(draft, O_TRUNC).write_durably(text);
    if (::rename(draft.c_str(), file.c_str()) != 0) cannot_write(file);
  } catch (const StorageError&) {
    ::unlink(draft.c_str());
    throw;
  }
}

}  // namespace

std::optional<fs::path> import_folder() {
  if (auto folder = variable("COSTAS_CATALOGUE")) return folder;
  if (const auto data = variable("XDG_DATA_HOME")) return *data / "costas/catalogue";
  if (const auto home = variable("HOME")) return *home / ".local/share/costas/catalogue";
  return std::nullopt;
}

std::optional<Catalogue> find_imported(int order) {
  const std::optional<fs::path> folder = import_folder();
  std::error_code unreachable;
  if (!folder || !fs::exists(file_of(*folder, order), unreachable)) return std::nullopt;
  try {
    const Source source = read_source(file_of(*folder, order));
    const ArrayList list = read_arrays(source, {.order = order});
    require_valid(list, source, false);
    return make_catalogue(order, list.arrays, kSource);
  } catch (const InputError& error) {
    throw StorageError(fmt::format("the imported catalogue is damaged: {}; delete that file and import again",
                                   error.what()));
  }
}

Imported import_arrays(const Catalogue& arrivals) {
  const std::optional<fs::path> folder = import_folder();
  if (!folder) throw InputError("there is no home folder to import into; set COSTAS_CATALOGUE to a folder");
  std::error_code failure;
  fs::create_directories(*folder, failure);
  if (failure) cannot_write(*folder, failure.message());
  const WritableFile lock(*folder / ".lock", 0);
  lock.wait_for_turn();

  std::vector<Array> arrays;
  if (std::optional<Catalogue> earlier = find_imported(arrivals.order)) arrays = std::move(earlier->arrays);
  const std::size_t before = arrays.size();
  arrays.insert(arrays.end(), arrivals.arrays.begin(), arrivals.arrays.end());

  Imported result{.catalogue = make_catalogue(arrivals.order, arrays, kSource),
                  .file = file_of(*folder, arrivals.order)};
  result.added = result.catalogue.arrays.size() - before;
  if (result.added > 0) replace(result.file, result.catalogue);
  return result;
}

}  // namespace costas
