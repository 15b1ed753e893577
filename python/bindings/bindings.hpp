// What the parts of the module matpick._core share.
#pragma once

#include <nanobind/nanobind.h>

#include <functional>
#include <string>

#include "matpick/batch.hpp"
#include "matpick/output.hpp"

namespace matpick::python {

namespace nb = nanobind;

/// Runs work without the GIL. Ctrl-C stops it, its remarks become warnings, and `progress` is
/// called with two numbers now and then unless it is None.
void run_unlocked(const std::function<void()>& work, nb::handle progress = nb::none());

/// The same for work that writes a file, which appears only when it is complete.
void write_file(const std::string& path, const std::function<void(const ByteSink&)>& write,
                nb::handle progress = nb::none());

/// Text that may quote a user's bytes.
nb::str lenient_text(const std::string& text);

nb::object to_python(const mpz_class& value);

/// The layout, the count, the scalars (a bytearray of words or doubles, else a list of int or of
/// str) and the words.
nb::tuple to_python(const Batch& batch);

void bind_samples(nb::module_& module);
void bind_verbs(nb::module_& module);

}  // namespace matpick::python
