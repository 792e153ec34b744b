// One search, or a stretch of one, as the first rank sees it.
#pragma once

#include <functional>
#include <span>

#include "costas/cluster/run.hpp"
#include "messages.hpp"

namespace costas {

/// Hands out the work until it is done, a find makes it needless, or it is time to stop. When it returns or
/// throws, every rank has saved its blocks and is idle.
void lead_search(const Search& search, std::span<const Array> arrays, const Task& task,
                 const std::vector<BlockRange>& work, Deadline deadline,
                 const std::function<void(const Scheduler&)>& on_progress,
                 [[maybe_unused]] const std::function<void(const std::string&)>& on_note);

}  // namespace costas
