// The name under which release 1.0.0 had this header.
#pragma once

#include "costas/core/array_bytes.hpp"
