// Runs a verb, and turns every failure into one line and an exit status.
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <new>

#include "arithmetic/flint.hpp"
#include "matpick/error.hpp"
#include "verbs.hpp"

namespace matpick::cli {
namespace {

[[noreturn]] void out_of_memory() {
  std::fputs("matpick: out of memory; ask for less, or use fewer --threads\n", stderr);
  std::_Exit(1);
}

void* allocated(void* block, std::size_t size) {
  if (block == nullptr && size != 0) out_of_memory();
  return block;
}

/// GMP and FLINT would abort when memory runs out.
void exit_cleanly_without_memory() {
  const auto allocate = [](std::size_t size) { return allocated(std::malloc(size), size); };
  mp_set_memory_functions(
      allocate,
      [](void* block, std::size_t, std::size_t size) {
        return allocated(std::realloc(block, size), size);
      },
      [](void* block, std::size_t) { std::free(block); });
  __flint_set_memory_functions(
      allocate,
      [](std::size_t n, std::size_t size) { return allocated(std::calloc(n, size), n * size); },
      [](void* block, std::size_t size) { return allocated(std::realloc(block, size), size); },
      std::free);
}

int run(const Arguments& arguments) {
  const std::map<std::string, int (*)(const Arguments&, const Output&)> verbs = {
      {"sample", run_sample}, {"list", run_list},     {"count", run_count}, {"audit", run_audit},
      {"reduce", run_reduce}, {"domain", run_domain}, {"sets", run_sets}};
  Terminal terminal(arguments.quiet);
  OutputFile file(arguments.output);
  const bool to_terminal = arguments.output == "-" && isatty(STDOUT_FILENO) != 0;
  const int status = verbs.at(arguments.verb)(arguments, {file, terminal, to_terminal});
  file.commit();
  return status;
}

}  // namespace
}  // namespace matpick::cli

int main(int argc, char** argv) {
  using matpick::Error;
  namespace cli = matpick::cli;
  cli::exit_cleanly_without_memory();
  std::signal(SIGPIPE, SIG_IGN);  // Both become errors of write().
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const auto arguments = cli::parse_arguments(argc, argv);
    return arguments ? cli::run(*arguments) : 0;
  } catch (const Error& error) {
    if (error.kind() == Error::Kind::cancelled) return 0;  // The reader closed the pipe.
    cli::say(error.what());
    return error.kind() == Error::Kind::request ? 2 : 1;
  } catch (const std::bad_alloc&) {
    cli::out_of_memory();
  } catch (const std::exception& error) {
    cli::say(std::string("internal error: ") + error.what());
    return 1;
  }
}
