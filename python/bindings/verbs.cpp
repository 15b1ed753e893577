// The verbs other than sampling, and the module itself.
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>

#include "bindings.hpp"
#include "catalog/sets_json.hpp"
#include "core/base/limits.hpp"
#include "driver/chunks.hpp"
#include "io/input/matrix_file.hpp"
#include "matpick/audit.hpp"
#include "matpick/output.hpp"
#include "matpick/sets.hpp"
#include "matpick/version.hpp"

namespace matpick::python {
namespace {

template <typename Work>
auto unlocked(const Work& work) {
  decltype(work()) result;
  run_unlocked([&] { result = work(); });
  return result;
}

nb::list list_batches(const Request& request) {
  std::vector<Batch> batches;
  double bytes = 0;
  run_unlocked([&] {
    list(request, [&](const Batch& batch) {
      bytes += sample_bytes(batch.layout) * static_cast<double>(batch.count);
      require_memory(4 * bytes, "this list so far");
      batches.push_back(batch);
    });
  });
  nb::list parts;
  for (Batch& batch : batches) parts.append(to_python(std::exchange(batch, {})));
  return parts;
}

nb::tuple audit_texts(const AuditReport& report) {
  return nb::make_tuple(lenient_text(report.json()), lenient_text(report.table()),
                        lenient_text(report.svg()));
}

void translate(const std::exception_ptr& failure, void* /*payload*/) {
  try {
    std::rethrow_exception(failure);
  } catch (const Error& error) {
    PyObject* type = error.kind() == Error::Kind::request ? PyExc_ValueError : PyExc_RuntimeError;
    PyErr_SetObject(type, lenient_text(error.what()).ptr());
  }
}

}  // namespace

void bind_verbs(nb::module_& module) {
  module.def("sets", sets_json);
  module.def("count",
             [](const Request& r) { return to_python(unlocked([&] { return count(r); })); });
  module.def("asymptotic_count",
             [](const Request& r) { return unlocked([&] { return asymptotic_count(r); }); });
  module.def("list_batches", list_batches);
  module.def("write_list", [](const std::string& path, const Request& r, Format format) {
    write_file(path, [&](const ByteSink& sink) { write_list(r, format, sink); });
  });
  module.def("write_text", [](const std::string& path, const std::string& text) {
    write_file(path, [&](const ByteSink& sink) { sink(text); });
  });
  module.def("reduce", [](const Request& r, const std::string& point) {
    return unlocked([&] { return reduce(r, point); });
  });
  module.def("domain", [](const Request& r, bool svg) {
    const DomainReport report = unlocked([&] { return domain(r, svg); });
    return nb::make_tuple(lenient_text(report.json), lenient_text(report.svg));
  });
  module.def("audit_file", [](const Request& r, const std::string& path) {
    return audit_texts(unlocked([&] { return audit_file(r, path); }));
  });
  module.def("audit_bytes", [](const Request& r, const nb::bytes& content) {
    const std::string_view bytes(content.c_str(), content.size());
    return audit_texts(unlocked([&] { return audit_bytes(r, bytes); }));
  });
  module.def("read_file", [](const std::string& path) {
    const std::string bytes = unlocked([&] { return read_file(path); });
    return nb::bytes(bytes.data(), bytes.size());
  });
  module.def("parse_integer",
             [](const std::string& text) { return to_python(mpz_class(text, 10)); });
}

}  // namespace matpick::python

NB_MODULE(_core, module) {
  nanobind::register_exception_translator(matpick::python::translate);
  nanobind::set_leak_warnings(false);  // Users' samplers may outlive the interpreter's clean-up.
  module.attr("version") = matpick::version();
  module.attr("stream_version") = matpick::stream_version();
  matpick::python::bind_samples(module);
  matpick::python::bind_verbs(module);
}
