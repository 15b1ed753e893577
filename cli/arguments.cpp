#include "arguments.hpp"

#include <CLI/CLI.hpp>
#include <iostream>

#include "core/arithmetic/exact_real.hpp"
#include "core/base/limits.hpp"
#include "help.hpp"
#include "matpick/version.hpp"

namespace matpick::cli {
namespace {

std::uint64_t whole_number(const std::string& text, const std::string& flag) {
  const auto value = ExactReal::parse(text, flag).rational();
  if (!value || value->get_den() != 1 || !value->get_num().fits_ulong_p()) {
    throw Error(flag + " must be a whole number from 0 to 2^64-1, but is " + quote(text));
  }
  return value->get_num().get_ui();
}

/// Adds the options of one verb.
class Verb {
 public:
  Verb(CLI::App& app, Arguments& arguments, const char* name, const char* summary,
       const char* examples)
      : app_(*app.add_subcommand(name, summary)), arguments_(arguments) {
    app_.footer(examples);
    app_.callback([&arguments, name] { arguments.verb = name; });
  }

  Verb& text(const char* flags, const char* value, std::string& target, const char* meaning) {
    app_.add_option(flags, target, meaning)->type_name(value);
    return *this;
  }

  Verb& number(const std::string& flags, const char* value, std::optional<std::uint64_t>& target,
               const char* meaning) {
    const std::string flag = flags.substr(flags.rfind(',') + 1);
    const auto store = [&target, flag](const std::string& given) {
      target = whole_number(given, flag);
    };
    app_.add_option_function<std::string>(flags, store, meaning)->type_name(value);
    return *this;
  }

  Verb& flag(const char* flags, bool& target, const char* meaning) {
    app_.add_flag(flags, target, meaning);
    return *this;
  }

  Verb& group() {
    Request& request = arguments_.request;
    return text("SET", "", request.set, "a set, such as 'SL(3,Z)'; `matpick sets` lists them")
        .text("--generators", "FILE", request.generators,
              "matrices that generate the group, in place of SET")
        .text("--field", "Q", request.field, "read the generators over GF(Q)")
        .text("--form", "F", request.form, "symplectic form: standard or antidiagonal")
        .number("--digits", "D", request.digits, "significant digits of real entries")
        .number("--budget", "N", request.budget, "limit on the work of building a Dirichlet domain")
        .flag("--force", request.force, "run even if it is expected to take hours")
        .flag("-q,--quiet", arguments_.quiet, "no progress and no remarks")
        .text("-o,--output", "FILE", arguments_.output,
              "write here; the file appears only when complete");
  }

  Verb& bounds() {
    Request& request = arguments_.request;
    return text("--norm", "X", request.norm, "Frobenius norm at most X: 1e6, 2^64, 15/2, sqrt(50)")
        .text("--norm2", "S", request.norm2, "squared norm at most S")
        .text("--max-entry", "B", request.max_entry, "every entry at most B in absolute value")
        .text("--radius", "R", request.radius, "hyperbolic or Teichm\u00fcller distance at most R")
        .text("--denominator", "Q", request.denominator, "least common denominator at most Q")
        .text("--det", "D", request.det, "for Mat(n,Z): determinant exactly D");
  }

  Verb& matrices_out() {
    return text("-f,--format", "F", arguments_.format,
                "text, jsonl, csv, npy, gap, gp, sage, magma, mathematica or fplll; else by the "
                "ending of -o")
        .flag("--words", arguments_.request.words,
              "also give each matrix as a word in the generators");
  }

 private:
  CLI::App& app_;
  Arguments& arguments_;
};

void add_verbs(CLI::App& app, Arguments& a) {
  Verb(app, a, "sample", "Draw uniformly from a set", help::sample)
      .group()
      .bounds()
      .matrices_out()
      .number("-n,--count", "N", a.count, "how many; 1 by default")
      .number("--seed", "S", a.seed, "without it, a fresh seed is reported on standard error")
      .number("--start", "K", a.start, "begin at sample K, so that shards concatenate")
      .number("--threads", "T", a.threads, "all cores by default; the samples are the same")
      .text("--method", "M", a.request.method,
            "auto (the fastest exact one), or one from `matpick sets`")
      .text("--epsilon", "E", a.request.epsilon,
            "for rivin: any two chances are within a factor e^E; for completion of Sp: the "
            "distance from uniform")
      .number("--steps", "L", a.request.steps, "length of a walk or chain")
      .flag("--explain", a.explain,
            "print the method, guarantee and expected trials; draw nothing");
  Verb(app, a, "list", "Write every element of a set once", help::list)
      .group()
      .bounds()
      .matrices_out();
  Verb(app, a, "count", "Print the exact size of a set", help::count)
      .group()
      .bounds()
      .flag("--asymptotic", a.asymptotic, "print the leading term for large bounds");
  Verb(app, a, "audit", "Test a sample for membership and uniformity", help::audit)
      .group()
      .bounds()
      .text("FILE", "", a.file, "the sample, in any format; - is standard input")
      .text("-f,--format", "F", a.format, "format of the report: text or json")
      .flag("--json", a.json, "the same as --format json")
      .text("--svg", "FILE", a.svg, "draw observed against expected");
  Verb(app, a, "reduce", "Move a point into the fundamental domain", help::reduce)
      .group()
      .text("--point", "Z", a.point, "x+yi, a point of H3, a Gram matrix or a Siegel matrix")
      .text("--method", "M", a.request.method, "another reduction than the default, such as lll")
      .flag("--words", a.request.words, "also give the matrix as a word in the generators");
  Verb(app, a, "domain", "Build a Dirichlet domain", help::domain)
      .group()
      .text("--svg", "FILE", a.svg, "draw it");
  Verb(app, a, "sets", "Show the sets, with bounds, methods, guarantees and limits", "")
      .text("-f,--format", "F", a.format, "text, json or markdown")
      .flag("--json", a.json, "the same as --format json");
}

}  // namespace

std::optional<Arguments> parse_arguments(int argc, const char* const* argv) {
  Arguments arguments;
  CLI::App app("Draws matrices uniformly at random from groups big and small.", "matpick");
  app.formatter_fn(help::text);
  app.footer(help::top);
  app.set_version_flag("--version", "matpick " + std::string(version()) + " (stream version " +
                                        std::to_string(stream_version()) + ")");
  app.require_subcommand(0, 1);
  add_verbs(app, arguments);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    const auto verbs = app.get_subcommands();
    throw Error(error.what() + std::string("; see `matpick ") +
                (verbs.empty() ? "" : verbs[0]->get_name() + " ") + "--help`");
  }
  if (arguments.verb.empty()) {
    throw Error("give a verb, as in `matpick sample 'SL(3,Z)' --norm 1e6`; see `matpick --help`");
  }
  return arguments;
}

}  // namespace matpick::cli
