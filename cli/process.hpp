// Settings of the whole process, which a library must leave to its program.
#pragma once

namespace matpick::cli {

/// Call first: afterwards no lack of memory or disk, and no closed pipe, kills the process.
void prepare_process();

/// Says so and exits with 1.
[[noreturn]] void out_of_memory();

}  // namespace matpick::cli
