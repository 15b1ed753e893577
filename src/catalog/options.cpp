#include "catalog/options.hpp"

#include <algorithm>

#include "catalog/catalog.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "io/input/number.hpp"

namespace matpick {

std::vector<Option> general_options() {
  using enum Option::Role;
  using Exact = Option::Exact;
  using Text = Option::Text;
  using Whole = Option::Whole;
  using Flag = Option::Flag;
  constexpr std::string_view all = "sample list count audit reduce domain";
  return {
      {"norm", "X", "Frobenius norm at most X: 1e6, 2^64, 15/2, sqrt(50)", Exact{&Request::norm},
       bound, takes::norm},
      {"norm2", "S", "squared norm at most S", Exact{&Request::norm2}, bound, takes::norm},
      {"max_entry", "B", "every entry at most B in absolute value", Exact{&Request::max_entry},
       bound, takes::max_entry},
      {"radius", "R", "hyperbolic or Teichm\u00fcller distance at most R", Exact{&Request::radius},
       bound, takes::radius},
      {"denominator", "Q", "least common denominator at most Q", Exact{&Request::denominator},
       bound, takes::denominator},
      {"shear", "L", "shear norm of a mapping class at most L", Exact{&Request::shear}, bound,
       takes::shear},
      {"det", "D", "determinant exactly D; 0 keeps the singular ones",
       Exact{&Request::det, &Options::det}, set, takes::det},
      {"min_norm", "X", "keep those of Frobenius norm at least X",
       Exact{&Request::min_norm, &Options::min_norm}, condition, takes::min_norm},
      {"inverse_norm", "Y", "keep those whose inverse has norm at most Y",
       Exact{&Request::inverse_norm, &Options::inverse_norm}, condition, takes::inverse},
      {"inverse_norm2", "S", "keep those whose inverse has squared norm at most S",
       Exact{&Request::inverse_norm2, &Options::inverse_norm2}, condition, takes::inverse},
      {"inverse_max_entry", "B", "keep those whose inverse has entries at most B",
       Exact{&Request::inverse_max_entry, &Options::inverse_max_entry}, condition, takes::inverse},
      {"trace", "T", "keep those of trace T", Exact{&Request::trace, &Options::trace}, condition,
       takes::trace},
      {"mod", "N", "the modulus of the residue", Exact{&Request::mod, &Options::mod}, condition,
       takes::residue},
      {"residue", "A", "keep those congruent to the matrix A: '[[1,1],[0,1]]'",
       Text{&Request::residue, &Options::residue}, condition, takes::residue},
      {"rank", "R", "keep those of rank R", Whole{&Request::rank, &Options::rank}, condition,
       takes::rank},
      {"generators", "FILE", "matrices that generate the group", Text{&Request::generators}, set,
       takes::generators, all},
      {"kernel", "A,B,...", "keep the kernel of the map to Z that sends the generators to these",
       Text{&Request::kernel, &Options::kernel}, set, takes::kernel,
       "sample list count audit reduce"},
      {"field", "Q", "read the generators over GF(Q)", Exact{&Request::field}, set, takes::field,
       all},
      {"form", "F", "symplectic form: standard or antidiagonal",
       Text{&Request::form, &Options::form}, set, takes::form, all},
      {"digits", "D", "significant digits of real entries",
       Whole{&Request::digits, &Options::digits}, set, takes::digits, all},
      {"exact", "", "entries in the least number field that holds the group, in place of decimals",
       Flag{&Request::exact, &Options::exact}, set, takes::exact, all},
      {"budget", "N", "limit on the work of building a Dirichlet domain",
       Whole{&Request::budget, &Options::budget}, set, takes::budget, all},
      {"method", "M", "auto (the fastest exact one), or the name of another",
       Text{&Request::method, &Options::method}, method, 0, "sample reduce"},
      {"epsilon", "E",
       "for rivin and walk: any two chances are within a factor e^E; for completion of Sp: the "
       "distance "
       "from uniform",
       Exact{&Request::epsilon, &Options::epsilon}, method, takes::epsilon, "sample"},
      {"steps", "L", "length of a walk or chain", Whole{&Request::steps, &Options::steps}, method,
       takes::steps, "sample"},
      {"stream_version", "V", "auto picks the method that it picked under stream version V",
       Whole{&Request::stream_version, &Options::stream_version}, method, 0, "sample"},
      {"words", "", "also give each matrix as a word in the generators",
       Flag{&Request::words, &Options::words}, method, 0, "sample list reduce"},
      {"dtype", "T", "for npy and arrays: an integer type that the set fits, from int8 to uint64",
       Text{&Request::dtype}, method, 0, "sample list"},
      {"force", "", "run even if it is expected to take hours",
       Flag{&Request::force, &Options::force}, set, 0, all},
  };
}

OptionSet Catalog::add_option(Option option) {
  OptionSet unused = option.role == Option::Role::bound ? takes::bounds : ~takes::bounds;
  for (const Option& other : options) unused &= other.name == option.name ? 0 : ~other.bit;
  if (unused == 0) throw std::logic_error("an option is declared twice, or there are too many");
  option.bit = unused & -unused;
  return options.emplace_back(option).bit;
}

namespace {

void read_value(std::string_view /*name*/, std::string_view text, std::string& value) {
  value = text;
}
void read_value(std::string_view name, std::string_view text, std::optional<std::uint64_t>& value) {
  value = whole_number(text, name);
}
void read_value(std::string_view name, std::string_view text, bool& value) {
  value = text == "true" || text == "1";
  if (!value && text != "false" && text != "0")
    throw Error(mention(name) + " is true or false, and not " + quote(text), name);
}

std::string value_text(const std::string& value) { return shortened(value); }
std::string value_text(const std::optional<std::uint64_t>& value) { return std::to_string(*value); }
std::string value_text(bool /*value*/) { return ""; }

bool is_given(const Query& query, const Option& option) {
  if (option.bit == takes::generators) return has_generators(query.request);
  const auto differs = [&]<typename T>(const Held<T>& held) {
    return held.in_request ? query.request.*held.in_request != T{}
                           : query.request.more.contains(std::string(option.name));
  };
  return std::visit(differs, option.value);
}

/// What would work in place of a refused option.
std::string option_advice(const Query& query, const Option& option, OptionSet allowed) {
  if (option.role == Option::Role::bound) {
    const auto bounds = option_names(allowed & takes::bounds);
    return bounds.empty() ? "; it takes no bound" : "; its bound is " + one_of(bounds);
  }
  std::vector<std::string> methods;
  for (const MethodRecord& record : catalog().methods) {
    if (record.kind == query.kind && (record.options & option.bit) != 0 &&
        (record.applies == nullptr || record.applies(query)) &&
        std::find(methods.begin(), methods.end(), record.method) == methods.end()) {
      methods.emplace_back(record.method);
    }
  }
  return methods.empty() ? "; leave it out"
                         : "; it goes with {sample()} by {method} "_msg + one_of(methods);
}

}  // namespace

std::string_view nonempty(std::string_view value, std::string_view option) {
  if (!value.empty()) return value;
  throw Error(mention(option) + " is empty; give it a value, or leave it out", option);
}

std::uint64_t whole_number(std::string_view value, std::string_view option) {
  const auto number = read_real(nonempty(value, option), option).rational();
  if (number && number->get_den() == 1 && number->get_num().fits_ulong_p())
    return number->get_num().get_ui();
  throw Error(mention(option) + " must be a whole number from 0 to 2^64-1, but is " + quote(value),
              option);
}

void set_option(Request& request, std::string_view name, std::string_view value) {
  const auto option = std::ranges::find(catalog().options, name, &Option::name);
  if (option == catalog().options.end()) throw Error("unknown option " + quote(name), name);
  const auto store = [&]<typename T>(const Held<T>& held) {
    T own{};
    read_value(name, nonempty(value, name), held.in_request ? request.*held.in_request : own);
    request.more.erase(std::string(name));
    if (own != T{}) request.more.emplace(name, value);
  };
  std::visit(store, option->value);
}

Request with_checked_options(Request request) {
  for (const auto& [name, value] : std::exchange(request.more, {}))
    set_option(request, name, value);
  return request;
}

Request without(Request request, Option::Role role) {
  for (const Option& option : catalog().options) {
    const auto clear = [&]<typename T>(const Held<T>& held) {
      if (held.in_request) request.*held.in_request = T{};
      request.more.erase(std::string(option.name));
    };
    if (option.role == role) std::visit(clear, option.value);
  }
  return request;
}

std::vector<std::string> option_names(OptionSet options) {
  std::vector<std::string> names;
  for (const Option& option : catalog().options) {
    if ((option.bit & options) != 0) names.push_back(mention(option.name));
  }
  return names;
}

OptionSet given_options(const Query& query) {
  OptionSet given = 0;
  for (const Option& option : catalog().options) given |= is_given(query, option) ? option.bit : 0;
  return given;
}

std::string options_text(const Query& query, OptionSet options) {
  std::vector<std::string> words;
  for (const Option& option : catalog().options) {
    const auto value = [&]<typename T>(const Held<T>& held) {
      return held.in_request ? value_text(query.request.*held.in_request)
                             : value_text(query.request.more.at(std::string(option.name)));
    };
    if ((option.bit & options) != 0 && is_given(query, option))
      words.push_back(mention(option.name, std::visit(value, option.value)));
  }
  return joined(words, " ");
}

void check_options(const Query& query, OptionSet allowed, const std::string& what) {
  if ((allowed & takes::norm) != 0) allowed |= takes::min_norm;
  if (query.singular) allowed |= takes::det;
  std::string_view bound;
  for (const Option& option : catalog().options) {
    if (option.bit == 0 || !is_given(query, option)) continue;
    const std::string_view name = option.name;
    if ((option.bit & (allowed | query.ambient_options)) == 0)
      throw Error(what + " does not take " + mention(name) + option_advice(query, option, allowed),
                  name);
    if (option.role != Option::Role::bound) continue;
    if (!bound.empty())
      throw Error("give one bound, not both " + mention(bound) + " and " + mention(name), name);
    bound = name;
  }
  static_cast<void>(query.digits());  // Refuses too many before any work is done.
}

}  // namespace matpick
