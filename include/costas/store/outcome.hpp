// What a run's files say of its job's answer.
#pragma once

#include "costas/problems/outcome.hpp"
#include "costas/store/job.hpp"
