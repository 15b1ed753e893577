// From a request to the sampler of the right method.
#include <algorithm>

#include "base/limits.hpp"
#include "catalog/catalog.hpp"
#include "catalog/options.hpp"
#include "catalog/words.hpp"

namespace matpick {
namespace {

std::string method_choices(const std::vector<const MethodRow*>& rows) {
  std::vector<std::string> names;
  for (const MethodRow* row : rows) {
    const std::string name =
        std::string(row->method) + " (" + std::string(to_string(row->guarantee)) + ")";
    if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
  }
  return one_of(names);
}

const MethodRow& choose_method(const Query& query) {
  const std::string& wanted = query.request.method;
  const bool automatic = wanted.empty() || wanted == "auto";
  std::vector<const MethodRow*> others;
  std::string_view scope;
  for (const MethodRow& row : catalog().methods) {
    if (row.pattern != query.name.pattern) continue;
    const bool named =
        automatic ? row.automatic && row.guarantee == Guarantee::exact : row.method == wanted;
    if (row.applies != nullptr && !row.applies(query)) {
      if (named) scope = row.scope;
    } else if (named) {
      return row;
    } else {
      others.push_back(&row);
    }
  }
  std::string message = automatic ? "no exact method is known to us for " + query.title()
                                  : query.title() + " has no method " + quote(wanted);
  if (!scope.empty()) message += " (there is one for " + std::string(scope) + ")";
  throw Error(others.empty() ? message : message + "; try --method " + method_choices(others));
}

}  // namespace

std::unique_ptr<Sampler> make_sampler(const Request& request) {
  const Query query = recognise(request);
  const MethodRow& method = choose_method(query);
  check_options(
      query, (set_row(query).options | method.options) & ~method.refused,
      query.title() + (request.method.empty() ? "" : " by --method " + std::string(method.method)));
  std::unique_ptr<Sampler> sampler = method.make(query);
  if (request.words && !sampler->layout().has_words)
    sampler = with_words(query, std::move(sampler));
  const Plan& plan = sampler->plan();
  require_time(plan.seconds, request.force,
               "one " + std::string(to_string(plan.guarantee)) + " sample of " + query.title() +
                   " by " + plan.method + " (about " + power_of_ten_text(plan.log10_trials) +
                   " trials)",
               plan.alternative);
  return sampler;
}

}  // namespace matpick
