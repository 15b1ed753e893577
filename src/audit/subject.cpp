#include "audit/subject.hpp"

#include <map>
#include <string_view>

#include "base/limits.hpp"
#include "catalog/catalog.hpp"
#include "catalog/options.hpp"

namespace matpick::auditing {

Subject subject_of(const Query& query) {
  static const std::map<std::string_view, Subject (*)(const Query&)> makers = {
      {"sl(#,Z)", integer_group_subject},
      {"gl(#,Z)", integer_group_subject},
      {"sp(#,Z)", integer_group_subject},
      {"gamma(#)", congruence_subject},
      {"gamma0(#)", congruence_subject},
      {"gamma1(#)", congruence_subject},
      {"mcg(#)", mapping_class_subject},
      {"z^#", integer_ball_subject},
      {"mat(#,Z)", integer_ball_subject},
      {"r^#", real_ball_subject},
      {"sl(#,R)", real_group_subject},
      {"sp(#,R)", real_group_subject},
      {"h2", hyperbolic_ball_subject},
      {"h3", hyperbolic_ball_subject},
      {"bianchi(#)", bianchi_subject},
      {"hecke(#)", kleinian_subject},
      {"triangle(#,#,#)", kleinian_subject},
      {"generators", kleinian_subject},
      {"gl(#,#)", classical_subject},
      {"sl(#,#)", classical_subject},
      {"sp(#,#)", classical_subject},
      {"s(#)", permutation_subject},
      {"o(#,Z)", signed_permutation_subject},
      {"so(#,Z)", signed_permutation_subject},
      {"o(#)", compact_subject},
      {"so(#)", compact_subject},
      {"u(#)", compact_subject},
      {"su(#)", compact_subject},
      {"usp(#)", compact_subject},
      {"o(#,Q)", rational_subject},
      {"so(#,Q)", rational_subject},
  };
  const std::string& pattern = query.name.pattern;
  const std::string work = "`audit` of " + query.title();
  const bool over_field = pattern.ends_with(",#)") && !pattern.starts_with("triangle");
  Subject subject;
  if (query.has_generators() && (over_field || !query.request.field.empty())) {
    check_options(query, takes::generators | (over_field ? takes::form : takes::field), work);
    subject = generated_finite_subject(query);
  } else if (const auto maker = makers.find(pattern); maker != makers.end()) {
    // A request that drew the sample may audit it, though the file's own digits are what counts.
    const unsigned more = takes::digits | (pattern == "mcg(#)" ? takes::form : 0);
    check_options(query, set_row(query).options | more, work);
    subject = maker->second(query);
  } else {
    throw Error("`audit` is not available for " + query.title());
  }
  constexpr double bytes_per_scalar = 300;
  require_memory(bytes_per_scalar * static_cast<double>(subject.layout.scalars()),
                 "reading one sample of " + query.title());
  return subject;
}

}  // namespace matpick::auditing
