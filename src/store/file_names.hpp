// Which files of a folder are a run's own. Nothing else is ever read, moved or deleted.
#pragma once

#include <string>
#include <string_view>

#include "costas/store/job.hpp"

namespace costas {

enum class FileKind : std::uint8_t { foreign, job, plan, segment, result, audit, lease, draft, forecast };

[[nodiscard]] FileKind kind_of(std::string_view name);
/// The search that a plan, a segment or a forecast belongs to.
[[nodiscard]] std::optional<SearchKey> search_of(std::string_view name);

[[nodiscard]] std::string forecast_file_name(SearchKey key);
[[nodiscard]] std::string plan_file_name(SearchKey key);
/// What the names of a search's segments begin with.
[[nodiscard]] std::string segment_prefix(SearchKey key);

}  // namespace costas
