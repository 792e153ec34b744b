#include "published.hpp"

#include <fmt/format.h>

#include "costas/core/errors.hpp"
#include "costas/formats/verdict.hpp"
#include "costas/store/result.hpp"

namespace costas::cli {

namespace fs = std::filesystem;
namespace {

fs::path example_file(const fs::path& folder, int order, bool near) {
  return folder / fmt::format("{}/{:02}.txt", near ? "near" : "witnesses", order);
}

Packing checked_example(const fs::path& file, bool near) {
  try {
    const Contents contents =
        read_contents(read_source(file), near ? Expect::near_packings : Expect::packings);
    if (contents.items.size() != 1) throw InputError(file.string() + " does not hold one packing");
    Verdict verdict = judge(contents.items.front(), near ? Kind::near_packing : Kind::packing);
    if (verdict.fault) throw InputError(file.string() + ": " + *verdict.fault);
    return std::move(verdict.arrays);
  } catch (const InputError& error) {
    throw StorageError(fmt::format("the published results are damaged: {}; install again", error.what()));
  }
}

}  // namespace

fs::path published_results_folder() {
  const fs::path program_folder = fs::read_symlink("/proc/self/exe").parent_path();
  // CMake gives both places relative to the program, so that the program holds no absolute path.
  const fs::path in_build = program_folder / COSTAS_RESULTS_IN_BUILD;
  const fs::path installed = (program_folder / COSTAS_RESULTS_INSTALLED).lexically_normal();
  for (const fs::path& folder : {in_build, installed}) {
    std::error_code unreadable;
    if (fs::exists(folder / "table.json", unreadable)) return folder;
  }
  throw StorageError("the published results are not in " + installed.string() +
                     "; install with `cmake --install`, and move an installation only as a whole");
}

PublishedPackings published_packings(int order, bool near) {
  const fs::path folder = published_results_folder();
  if (!fs::exists(example_file(folder, order, near))) {
    throw InputError(
        fmt::format("no packing of {}Costas arrays of order {} is published; `costas table --published{}` "
                    "shows the orders that have one",
                    near ? "near " : "", order, near ? " --near" : ""));
  }
  PublishedPackings published{checked_example(example_file(folder, order, near), near), std::nullopt};
  // The near Costas latin squares are the greatest near packings wherever these have n + 1 arrays.
  if (near && std::ssize(published.example) != order + 1) return published;
  const fs::path listing =
      folder / "classes" / fmt::format("{}-{}{}.h5", near ? "squares" : "pack", order, near ? "-near" : "");
  if (fs::exists(listing) && ResultFile(listing).stored_classes() > 0) published.classes = listing;
  return published;
}

}  // namespace costas::cli
