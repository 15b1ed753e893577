#include "matpick/audit.hpp"

#include <optional>

#include "core/base/limits.hpp"
#include "matpick/error.hpp"
#include "verbs.hpp"

namespace matpick::cli {

int run_audit(const Arguments& arguments, const Output& out) {
  Request request = arguments.request;
  std::string file = arguments.file;
  if (file.empty() && !request.generators.empty()) file.swap(request.set);
  if (file.empty()) {
    throw Error(
        "`audit` needs a set and a file, as in `matpick audit 'SL(2,Z)' sample.txt --norm 100`; "
        "- is standard input");
  }
  const std::string& format = arguments.format;
  const bool json = arguments.json || format == "json" || format == "jsonl" ||
                    (format.empty() && arguments.output.ends_with(".json"));
  if (!json && !format.empty() && format != "text") {
    throw Error("unknown format " + quote(format) +
                " for the report; use text or json (the sample's own format is recognised)");
  }
  std::optional<OutputFile> picture;
  if (!arguments.svg.empty()) picture.emplace(arguments.svg);
  const AuditReport report = audit_file(request, file);
  if (picture) {
    picture->write(report.svg());
    picture->commit();
  }
  out.write(json ? report.json() + "\n" : report.table());
  if (report.verdict == Verdict::inconclusive) return 3;
  return report.consistent ? 0 : 1;
}

}  // namespace matpick::cli
