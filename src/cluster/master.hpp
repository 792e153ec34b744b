// One search, or a part of one, as the first rank sees it.
#pragma once

#include <functional>
#include <span>

#include "costas/cluster/run.hpp"
#include "messages.hpp"

namespace costas {

/// Hands out the work until it is done, a find makes it needless, or it is time to stop. When it returns or
/// throws, every rank that still answers has saved its blocks and is idle. A rank that fell silent may have
/// reported blocks that it never saved, so only the folder tells what is done.
void lead_search(const Search& search, std::span<const Array> arrays, const Task& task,
                 const std::vector<BlockRange>& work, Deadline deadline,
                 const std::function<void(const Scheduler&)>& on_progress, const NoteTaker& on_note);

}  // namespace costas
