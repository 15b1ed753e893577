// Registers benchmarks by name. bench/run asks for them one by one and prints the ratios.
#pragma once

#include <benchmark/benchmark.h>

#include <optional>
#include <string>

#include "matpick/output.hpp"
#include "matpick/request.hpp"

namespace matpick::bench {

/// Registers the time of one sample on one thread, without set-up: into memory, or through to a
/// format. Returns true, to initialise a constant at namespace scope.
bool add_sampling(const std::string& name, const Request& request,
                  std::optional<Format> format = std::nullopt);

}  // namespace matpick::bench
