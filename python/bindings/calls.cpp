// Calls into the library: the GIL, signals and warnings.
#include <chrono>
#include <exception>
#include <vector>

#include "bindings.hpp"
#include "matpick/monitor.hpp"

namespace matpick::python {
namespace {

class UnlockedCall {
 public:
  explicit UnlockedCall(nb::handle progress) : progress_(progress) {}

  void run(const std::function<void()>& work) {
    const Monitor monitor{
        [this] { return interrupted(); },
        [this](const std::string& remark) { remarks_.push_back(remark); },
        [this](std::uint64_t done, std::uint64_t total) { done_ = done, total_ = total; }};
    try {
      const nb::gil_scoped_release unlocked;
      const MonitorScope scope(monitor);
      work();
    } catch (...) {
      if (!failure_) throw;
    }
    if (failure_) std::rethrow_exception(failure_);
    report();
  }

 private:
  using Clock = std::chrono::steady_clock;

  /// Takes the GIL at most every 50 ms.
  bool interrupted() {
    const Clock::time_point now = Clock::now();
    if (failure_ || now < next_poll_) return failure_ != nullptr;
    const bool first = next_poll_ == Clock::time_point{};
    next_poll_ = now + std::chrono::milliseconds(50);
    if (first) return false;
    const nb::gil_scoped_acquire locked;
    try {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
      report();
    } catch (const nb::python_error&) {
      failure_ = std::current_exception();
    }
    return failure_ != nullptr;
  }

  void report() {
    for (const std::string& remark : std::exchange(remarks_, {})) {
      nb::module_::import_("matpick._notes").attr("remark")(lenient_text(remark));
    }
    if (total_ > 0 && !progress_.is_none()) progress_(done_, total_);
  }

  nb::handle progress_;
  std::vector<std::string> remarks_;
  std::exception_ptr failure_;
  std::uint64_t done_ = 0;
  std::uint64_t total_ = 0;
  Clock::time_point next_poll_{};
};

}  // namespace

void run_unlocked(const std::function<void()>& work, nb::handle progress) {
  UnlockedCall(progress).run(work);
}

void write_file(const std::string& path, const std::function<void(const ByteSink&)>& write,
                nb::handle progress) {
  run_unlocked(
      [&] {
        OutputFile file(path);
        write([&](std::string_view bytes) { file.write(bytes); });
        file.commit();
      },
      progress);
}

nb::str lenient_text(const std::string& text) {
  return nb::steal<nb::str>(
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace"));
}

}  // namespace matpick::python
