#include "self_check.hpp"

#include <fmt/format.h>

#include <mutex>
#include <set>
#include <utility>

#include "costas/core/errors.hpp"
#include "costas/search/target.hpp"

namespace costas {

void check_kernel(const Search& search) {
  static std::mutex mutex;
  static std::set<std::pair<std::string, std::string>> checked;
  const std::scoped_lock lock(mutex);
  const std::pair kernel(search.kernel(), current_target());
  if (checked.contains(kernel)) return;
  if (const std::optional<std::string> fault = search.self_check().disagreement) {
    throw CheckError(
        fmt::format("the kernel '{}' fails its self-check on the target {}, so try another --target: {}",
                    kernel.first, kernel.second, *fault));
  }
  checked.insert(kernel);
}

}  // namespace costas
