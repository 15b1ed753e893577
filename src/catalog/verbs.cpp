// The verbs other than `sample`: each finds its row, checks the options and calls it.
#include "catalog/catalog.hpp"
#include "catalog/options.hpp"
#include "catalog/words.hpp"

namespace matpick {
namespace {

/// The function of the set's row for a verb.
template <typename Function>
Function verb_function(const Query& query, Function SetRow::*member, const std::string& verb) {
  const SetRow& row = set_row(query);
  if (row.*member == nullptr) {
    const bool countable = row.count != nullptr;
    throw Error("`" + verb + "` is not available for " + query.title() +
                (countable ? "; `count` gives its exact size" : ", which is not a finite set"));
  }
  check_options(query, row.options, "`" + verb + "` of " + query.title());
  return row.*member;
}

/// The first row that is for this set and applies.
template <typename Row, typename... Arguments>
const Row& verb_row(const std::vector<Row>& rows, const Query& query, const std::string& verb,
                    const char* advice, const Arguments&... arguments) {
  const Row* row = find_row(rows, query, arguments...);
  if (row == nullptr) throw Error("`" + verb + "` is not available for " + query.title() + advice);
  check_options(query, (set_row(query).options & ~takes::bounds) | row->options,
                "`" + verb + "` of " + query.title());
  return *row;
}

}  // namespace

mpz_class count(const Request& request) {
  const Query query = recognise(request);
  return verb_function(query, &SetRow::count, "count")(query);
}

std::string asymptotic_count(const Request& request) {
  const Query query = recognise(request);
  return verb_function(query, &SetRow::asymptotic_count, "count --asymptotic")(query).to_decimal(
      10);
}

void list(const Request& request, const std::function<void(const Batch&)>& receive) {
  const Query query = recognise(request);
  Collector collector([&](const Batch& batch) {
    if (request.words && !batch.layout.has_words) {
      receive(with_words(query, batch));
    } else {
      receive(batch);
    }
  });
  verb_function(query, &SetRow::list, "list")(query, collector);
  collector.flush();
}

std::string reduce(const Request& group, const std::string& point) {
  const Query query = recognise(group);
  const char* advice =
      " and this point; it takes x+yi for SL(2,Z) and Fuchsian groups, a Gram "
      "matrix for SL(n,Z), and a Siegel matrix for Sp(2n,Z)";
  return verb_row(catalog().reductions, query, "reduce", advice, point).reduce(query, point);
}

DomainReport domain(const Request& group, bool with_svg) {
  const Query query = recognise(group);
  const char* advice = "; it takes Fuchsian and Kleinian groups, such as SL(2,Z) or Bianchi(1)";
  return verb_row(catalog().domains, query, "domain", advice).domain(query, with_svg);
}

}  // namespace matpick
