#include "file_names.hpp"

#include <fnmatch.h>

#include <array>
#include <cstdlib>
#include <utility>

namespace costas {
namespace {

constexpr std::array kGoals = {Goal::first, Goal::list, Goal::count, Goal::count_by_size};

bool matches(const std::string& pattern, std::string_view name) {
  return ::fnmatch(pattern.c_str(), std::string(name).c_str(), 0) == 0;
}

/// For a file that belongs to one search.
std::optional<std::pair<FileKind, SearchKey>> kind_and_search(std::string_view file) {
  if (matches("segment-start-*.h5", file)) return {{FileKind::segment, kStartKey}};
  const int size = std::atoi(std::string(file.substr(file.find('-') + 1)).c_str());
  for (const Goal goal : kGoals) {
    const std::string search = "[0-9]*-" + std::string(name(goal));
    if (matches("search-" + search + ".h5", file)) return {{FileKind::plan, {size, goal}}};
    if (matches("forecast-" + search + ".h5", file)) return {{FileKind::forecast, {size, goal}}};
    if (matches("segment-" + search + "-*.h5", file)) return {{FileKind::segment, {size, goal}}};
  }
  return std::nullopt;
}

}  // namespace

FileKind kind_of(std::string_view name) {
  if (matches("*.h5.????????????????.part", name)) {
    const bool own = kind_of(name.substr(0, name.rfind(".h5.") + 3)) != FileKind::foreign;
    return own ? FileKind::draft : FileKind::foreign;
  }
  if (name == "job.h5") return FileKind::job;
  if (name == "result.h5") return FileKind::result;
  if (name == "audit.h5") return FileKind::audit;
  if (matches("lease-[0-9]*-of-*[0-9]", name)) return FileKind::lease;
  const auto found = kind_and_search(name);
  return found ? found->first : FileKind::foreign;
}

std::optional<SearchKey> search_of(std::string_view name) {
  const auto found = kind_and_search(name);
  return found ? std::optional(found->second) : std::nullopt;
}

std::string forecast_file_name(SearchKey key) { return "forecast-" + key.name() + ".h5"; }

std::string plan_file_name(SearchKey key) { return "search-" + key.name() + ".h5"; }

std::string segment_prefix(SearchKey key) { return "segment-" + key.name() + "-"; }

}  // namespace costas
