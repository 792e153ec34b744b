#include "file_names.hpp"

#include <fnmatch.h>

#include <array>
#include <utility>

namespace costas {
namespace {

constexpr std::array<std::pair<const char*, FileKind>, 11> kPatterns = {{
    {"job.h5", FileKind::job},
    {"result.h5", FileKind::result},
    {"audit.h5", FileKind::audit},
    {"search-[0-9]*-first.h5", FileKind::plan},
    {"search-[0-9]*-list.h5", FileKind::plan},
    {"search-[0-9]*-count.h5", FileKind::plan},
    {"segment-[0-9]*-first-*.h5", FileKind::segment},
    {"segment-[0-9]*-list-*.h5", FileKind::segment},
    {"segment-[0-9]*-count-*.h5", FileKind::segment},
    {"segment-start-*.h5", FileKind::segment},
    {"lease-[0-9]*-of-*[0-9]", FileKind::lease},
}};

}  // namespace

FileKind kind_of(std::string_view name) {
  const std::string text(name);
  if (::fnmatch("*.h5.????????????????.part", text.c_str(), 0) == 0) {
    const bool own = kind_of(name.substr(0, name.rfind(".h5.") + 3)) != FileKind::foreign;
    return own ? FileKind::draft : FileKind::foreign;
  }
  for (const auto& [pattern, kind] : kPatterns) {
    if (::fnmatch(pattern, text.c_str(), 0) == 0) return kind;
  }
  return FileKind::foreign;
}

std::string plan_file_name(SearchKey key) { return "search-" + key.name() + ".h5"; }

std::string segment_prefix(SearchKey key) { return "segment-" + key.name() + "-"; }

}  // namespace costas
