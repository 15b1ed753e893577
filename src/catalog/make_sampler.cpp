// From a request to the sampler of the right method.
#include <algorithm>

#include "catalog/catalog.hpp"
#include "catalog/options.hpp"
#include "catalog/words.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"

namespace matpick {
namespace {

bool applies_to(const MethodRow& row, const Query& query) {
  return row.pattern == query.name.pattern && (row.applies == nullptr || row.applies(query));
}

/// The methods that would work, as the end of a message.
std::string method_advice(const Query& query) {
  std::vector<std::string> names;
  for (const MethodRow& row : catalog().methods) {
    const std::string name =
        std::string(row.method) + " (" + std::string(to_string(row.guarantee)) + ")";
    if (applies_to(row, query) && std::find(names.begin(), names.end(), name) == names.end())
      names.push_back(name);
  }
  return names.empty() ? "" : "; try --method " + one_of(names);
}

const MethodRow& choose_method(const Query& query) {
  const std::string& wanted = query.request.method;
  const bool automatic = wanted.empty() || wanted == "auto";
  std::string_view scope;
  for (const MethodRow& row : catalog().methods) {
    const bool named =
        automatic ? row.automatic && row.guarantee == Guarantee::exact : row.method == wanted;
    if (!named || row.pattern != query.name.pattern) continue;
    if (applies_to(row, query)) return row;
    scope = row.scope;
  }
  std::string message = automatic ? "no exact method is known to us for " + query.title()
                                  : query.title() + " has no method " + quote(wanted);
  if (!scope.empty()) message += " (there is one for " + std::string(scope) + ")";
  throw Error(message + method_advice(query));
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
